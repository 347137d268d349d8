/** @jsxRuntime classic */
/** @jsx h */
import type { FetchRecord } from '../../recording/fetch-record.js'
import { formatDuration } from '../formats.js'
import { Fragment, h } from '../vendor.js'
import type { TimeScale } from './time-scale.js'

export const causeNames: Record<FetchRecord['cause'], string> = {
  mount: 'mount',
  key: 'key change',
  enabled: 'enabled',
  focus: 'focus',
  reconnect: 'reconnect',
  interval: 'interval',
  invalidation: 'invalidation',
  page: 'another page',
  manual: 'manual',
}

export function Axis({ scale, hasLabels }: { scale: TimeScale; hasLabels?: boolean }) {
  return (
    <Fragment>
      {scale.ticks.map(({ percent, ms, followsCut }) => (
        <span
          key={ms}
          class={followsCut ? 'tick cut' : 'tick'}
          style={{ left: `${percent}%` }}
          aria-hidden="true"
        >
          {hasLabels && formatDuration(ms)}
        </span>
      ))}
    </Fragment>
  )
}

/** A thin line for the whole fetch, and a bar on it for each attempt. */
export function FetchBar({ fetch, scale }: { fetch: FetchRecord; scale: TimeScale }) {
  return (
    <Fragment>
      <span class="waiting" style={scale.place(fetch)} />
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
