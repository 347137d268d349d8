/** @jsxRuntime classic */
/** @jsx h */
import type { Chain, Step } from '../../recording/chains.js'
import { durationOf } from '../../recording/fetch-record.js'
import type { Download } from '../../recording/page-activity.js'
import { counted, formatCount, formatDuration, formatKey } from '../formats.js'
import { useSession } from '../session.js'
import { Fragment, h, type ComponentChildren } from '../vendor.js'
import { Icon, IconButton } from '../widgets/icons.js'
import { Axis, FetchBar } from './bars.js'
import { refined } from './key-from-reply.js'
import { remedies } from './remedies.js'
import { TimeScale } from './time-scale.js'

const chainsShown = 20
const stepsShown = 12

function withCode(text: string) {
  return text.split('`').map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part))
}

function scriptsName(scripts: Download[]): string {
  const file = new URL(scripts[0]!.url).pathname.split('/').at(-1)!
  return scripts.length > 1 ? `${file} and ${scripts.length - 1} more` : file
}

interface LaneProps {
  name: string
  note: string
  ms: number
  scale: TimeScale
  children: ComponentChildren
}

function Lane({ name, note, ms, scale, children }: LaneProps) {
  return (
    <li class="lane">
      <code title={name}>{name}</code>
      <span class="muted note">{note}</span>
      <span class="number">{formatDuration(ms)}</span>
      <span class="track">
        <Axis scale={scale} />
        {children}
      </span>
    </li>
  )
}

function StepLanes({ fetch, link, scale, now }: Step & { scale: TimeScale; now: number }) {
  const scripts = link?.kind === 'lazy' ? link.scripts : undefined
  const download = scripts && {
    startedAt: Math.min(...scripts.map((script) => script.startedAt)),
    endedAt: scripts.at(-1)!.endedAt,
  }
  return (
    <Fragment>
      {download && (
        <Lane
          name={scriptsName(scripts)}
          note="Script"
          ms={durationOf(download, now)}
          scale={scale}
        >
          <span class="bar script" style={scale.place(download)} />
        </Lane>
      )}
      <Lane
        name={formatKey(fetch.queryKey)}
        note={link ? remedies[link.kind].name : ''}
        ms={durationOf(fetch, now)}
        scale={scale}
      >
        <FetchBar fetch={fetch} scale={scale} />
      </Lane>
    </Fragment>
  )
}

function WaterfallCard({ chain, now }: { chain: Chain; now: number }) {
  const { client } = useSession()
  const { totalMs, lostMs, count } = chain
  const steps = chain.steps.slice(0, stepsShown).map((step) => refined(step, client))
  const { length } = chain.steps
  const { startedAt } = steps[0]!.fetch
  const endedAt = startedAt + totalMs
  const scale = new TimeScale([{ startedAt, endedAt }], now)
  const kinds = new Set(steps.flatMap(({ link }) => (link ? [link.kind] : [])))
  return (
    <li class="waterfall">
      <div class="waterfall-title">
        <Icon name="warning" />
        <b>{formatDuration(lostMs)} lost</b>
        <span class="muted">
          {length} fetches in a row take {formatDuration(totalMs)}
          {count > 1 && `; the worst of ${formatCount(count)} alike`}
        </span>
      </div>
      <div class="lane ruler">
        <span class="track">
          <Axis scale={scale} hasLabels />
        </span>
      </div>
      <ol class="lanes">
        {steps.map((step) => (
          <StepLanes key={step.fetch.id} {...step} scale={scale} now={now} />
        ))}
        {length > stepsShown && <li class="lane muted">and {length - stepsShown} more</li>}
        <Lane name="" note="Side by side" ms={totalMs - lostMs} scale={scale}>
          <span class="bar ideal" style={scale.place({ startedAt, endedAt: endedAt - lostMs })} />
          <span class="bar lost" style={scale.place({ startedAt: endedAt - lostMs, endedAt })} />
        </Lane>
      </ol>
      <dl class="remedies">
        {[...kinds].map((kind) => (
          <div key={kind}>
            <dt>{remedies[kind].name}</dt>
            <dd>
              <span class="muted">{withCode(remedies[kind].cause)}</span>{' '}
              {withCode(remedies[kind].advice)}
            </dd>
          </div>
        ))}
      </dl>
    </li>
  )
}

export function WaterfallsTab({ chains, onClear }: { chains: Chain[]; onClear: () => void }) {
  const now = useSession().log.now()
  return (
    <Fragment>
      <div class="toolbar">
        <IconButton icon="clear" label="Clear the recording" onClick={onClear} />
        <span class="muted">
          {chains.length > chainsShown
            ? `The ${chainsShown} most costly of ${counted(chains.length, 'waterfall')}.`
            : 'First fetches that each began only as another ended, the most costly first.'}
        </span>
      </div>
      {chains.length === 0 ? (
        <p class="empty">
          <Icon name="check" /> No waterfall found.
        </p>
      ) : (
        <ul class="waterfalls" tabIndex={0} aria-label="Waterfalls">
          {chains.slice(0, chainsShown).map((chain) => (
            <WaterfallCard key={chain.steps.at(-1)!.fetch.id} chain={chain} now={now} />
          ))}
        </ul>
      )}
    </Fragment>
  )
}
