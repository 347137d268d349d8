/** @jsxRuntime classic */
/** @jsx h */
import { formatDuration } from '../formats.js'
import { Fragment, h } from '../vendor.js'
import type { TimeScale } from './time-scale.js'
import type { Entry } from './timeline-entries.js'

type Bar = Pick<Entry, 'startedAt' | 'endedAt' | 'cause' | 'status' | 'attempts'>

export const causeNames: Record<Entry['cause'], string> = {
  mount: 'mount',
  key: 'key change',
  enabled: 'enabled',
  focus: 'focus',
  reconnect: 'reconnect',
  interval: 'interval',
  invalidation: 'invalidation',
  page: 'another page',
  manual: 'manual',
  mutation: 'mutation',
}

export function Axis({ scale, hasLabels }: { scale: TimeScale; hasLabels?: boolean }) {
  return (
    <Fragment>
      {scale.ticks.map(({ percent, ms, followsCut }, index) => (
        <span
          key={ms}
          class={followsCut ? 'tick cut' : 'tick'}
          style={{ left: `${percent}%` }}
          aria-hidden="true"
        >
          {hasLabels && <span class={index % 2 ? 'spare' : undefined}>{formatDuration(ms)}</span>}
        </span>
      ))}
    </Fragment>
  )
}

/** A thin line for the whole fetch or mutation, and a bar on it for each attempt. */
export function FetchBar({ fetch, scale }: { fetch: Bar; scale: TimeScale }) {
  return (
    <Fragment>
      <span class="span" style={scale.place(fetch)} />
      {fetch.attempts.map((attempt, index) => (
        <span
          key={index}
          class={`bar cause-${fetch.cause} ${'error' in attempt ? 'failed' : fetch.status}`}
          style={scale.place(attempt)}
        />
      ))}
    </Fragment>
  )
}
