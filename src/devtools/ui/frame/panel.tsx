/** @jsxRuntime classic */
/** @jsx h */
import { sessionOf } from '../../../core/hooks.js'
import { onlineManager } from '../../../core/index.js'
import { inspect } from '../../../extensions/common/inspection.js'
import { findChains } from '../../recording/chains.js'
import { DraftsTab } from '../extensions/drafts-tab.js'
import { EditsTab } from '../extensions/edits-tab.js'
import { EntitiesTab } from '../extensions/entities-tab.js'
import { LiveTab } from '../extensions/live-tab.js'
import { OutboxTab } from '../extensions/outbox-tab.js'
import { storedWrites } from '../extensions/stored-writes.js'
import { watchExtensions } from '../extensions/watch-extensions.js'
import { CachingTab } from '../fetches/caching-tab.js'
import { TimelineTab } from '../fetches/timeline-tab.js'
import { WaterfallsTab } from '../fetches/waterfalls-tab.js'
import { MutationsTab } from '../mutations/mutations-tab.js'
import { QueriesTab } from '../queries/queries-tab.js'
import { useRefresh, useSession } from '../session.js'
import { preview } from '../values/preview.js'
import { h, useErrorBoundary, type ComponentChildren } from '../vendor.js'
import { Icon, IconButton } from '../widgets/icons.js'
import { StatusBar } from './status-bar.js'
import { Tabs } from './tabs.js'

interface PanelProps {
  onClose?: () => void
  /** What lies along the panel's edge. */
  edge?: ComponentChildren
  /** More buttons for the top bar. */
  children?: ComponentChildren
}

const nextTheme = { system: 'dark', dark: 'light', light: 'system' } as const

/** An app's value or callback may throw when it is read. That must not take the panel down. */
function Guard({ children }: { children: ComponentChildren }) {
  const [error, retry] = useErrorBoundary()
  if (!error) return children
  return (
    <p class="empty" role="alert">
      This view failed: {preview(error)}{' '}
      <button class="button" onClick={retry}>
        Try again
      </button>
    </p>
  )
}

export function Panel({ onClose, edge, children }: PanelProps) {
  const { client, log, clear, simulations, preferences, prefer } = useSession()
  const refresh = useRefresh((onChange) => [
    client.getQueryCache().subscribe(onChange),
    client.getMutationCache().subscribe(onChange),
    onlineManager.subscribe(onChange),
    log.subscribe(onChange),
    watchExtensions(client, onChange),
  ])
  const queries = client.getQueryCache().getAll()
  const mutations = client.getMutationCache().getAll()
  const fetches = log.fetches()
  const chains = findChains(log)
  const edits = inspect(client, 'edits')
  const drafts = inspect(client, 'drafts')
  const writes = storedWrites(client)
  const connections = inspect(client, 'connections')
  const isOffline = !onlineManager.isOnline()

  function clearRecording() {
    clear()
    refresh()
  }

  const tabs = [
    { name: 'Queries', count: queries.length, view: <QueriesTab queries={queries} /> },
    { name: 'Mutations', count: mutations.length, view: <MutationsTab mutations={mutations} /> },
    { name: 'Timeline', view: <TimelineTab onClear={clearRecording} /> },
    {
      name: 'Waterfalls',
      count: chains.length,
      isWarning: true,
      view: <WaterfallsTab chains={chains} onClear={clearRecording} />,
    },
    { name: 'Caching', view: <CachingTab onClear={clearRecording} /> },
    { name: 'Edits', count: edits.length, view: <EditsTab edits={edits} /> },
    { name: 'Drafts', count: drafts.length, view: <DraftsTab drafts={drafts} /> },
    {
      name: 'Outbox',
      count: writes.length,
      isWarning: writes.some(({ status }) => status === 'refused'),
      view: <OutboxTab writes={writes} />,
    },
    { name: 'Entities', view: <EntitiesTab /> },
    {
      name: 'Live',
      count: connections.length,
      isWarning: connections.some(({ status }) => status === 'retrying'),
      view: <LiveTab connections={connections} />,
    },
  ]
  const current = tabs.find((tab) => tab.name === preferences.tab) ?? tabs[0]!

  return (
    <section
      class={`panel theme-${preferences.theme}`}
      aria-label="Freshet devtools"
      lang="en"
      onKeyDown={(event) => event.key === 'Escape' && onClose?.()}
    >
      {edge}
      <div class="top-bar">
        <span class="brand">
          <Icon name="logo" /> Freshet
        </span>
        <Tabs tabs={tabs} current={current} onChoose={(tab) => prefer({ tab })} />
        <div class="window-tools">
          <IconButton
            icon={isOffline ? 'offline' : 'online'}
            label="Simulate offline"
            isPressed={isOffline}
            onClick={() => {
              simulations.setOffline(!isOffline)
              refresh()
            }}
          />
          <IconButton
            icon="theme"
            label={`Theme: ${preferences.theme}`}
            onClick={() => prefer({ theme: nextTheme[preferences.theme] })}
          />
          <span class="divider" />
          {children}
          {onClose && <IconButton icon="close" label="Close devtools" onClick={() => onClose()} />}
        </div>
      </div>
      {/* A filter or an open editor holds text of the last user too. */}
      <div key={sessionOf(client)} class="tab" role="tabpanel" aria-label={current.name}>
        <Guard key={current.name}>{current.view}</Guard>
      </div>
      <StatusBar
        edits={edits.length}
        writes={writes.length}
        fetches={fetches}
        chains={chains}
        isOffline={isOffline}
      />
    </section>
  )
}
