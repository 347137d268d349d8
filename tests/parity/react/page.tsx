// One library's app, mounted in a document, with a server behind it.
import type * as Peer from '@tanstack/react-query'
import { act, StrictMode, type Dispatch, type SetStateAction } from 'react'
import { createRoot } from 'react-dom/client'
import { vi } from 'vitest'
import type { Settings } from '../drawing.js'
import { Log, PlannedError } from '../log.js'
import { onPlatform } from '../platform.js'
import { Server } from '../server.js'
import { App } from './app.js'

export type Library = typeof Peer

/** Ends a loop of renders, which `act` would follow for ever. */
const mostRenders = 3000

export class Page {
  host = document.createElement('div')
  log: Log
  server: Server
  outerClient: Peer.QueryClient
  client!: Peer.QueryClient
  parts: Settings[] = []
  setParts!: Dispatch<SetStateAction<Settings[]>>
  partCount = 0
  #renders = 0

  constructor(
    public lib: Library,
    public setup: Settings,
    private uncaught: unknown[],
  ) {
    this.log = new Log(lib)
    this.server = new Server(this.log)
    this.outerClient = this.makeClient()
  }

  makeClient() {
    const queries = { retry: false, retryDelay: 307, gcTime: 8009 }
    return new this.lib.QueryClient({ defaultOptions: { queries } })
  }

  clientForHook() {
    return this.setup.client === "in a hook's argument" ? this.makeClient() : undefined
  }

  renderAgain() {
    this.setParts((parts) => [...parts])
  }

  countRender() {
    if (++this.#renders > mostRenders) throw new PlannedError('renders without end')
  }

  get rendersWithoutEnd() {
    return this.#renders > mostRenders
  }

  /** Runs `work`, and then the renders, effects and notifications that follow from it. */
  async settle(work: () => unknown, ms = 0) {
    await act(async () => void work())
    // React renders as each `act` ends, so a long wait is cut into slices.
    for (const slice of [1, 1, ...Array(ms && 5).fill(ms / 5), 1, 1]) {
      await act(() => vi.advanceTimersByTimeAsync(slice))
    }
  }

  screen() {
    const shown = [...this.host.children].filter((node: any) => node.style.display !== 'none')
    return shown.map((node) => node.textContent!)
  }

  takeLog() {
    const { log } = this
    for (const text of this.screen()) log.add('screen', text)
    for (const error of this.uncaught.splice(0)) log.record('uncaught errors', 'got', error)
    for (const query of this.client.getQueryCache().getAll()) {
      const { data, status, fetchStatus } = query.state
      const observers = query.getObserversCount()
      log.record(`query ${query.queryHash}`, 'is', { data, status, fetchStatus, observers })
    }
    return log.take()
  }
}

export function onPage<Result>(
  lib: Library,
  setup: Settings,
  play: (page: Page) => Promise<Result>,
) {
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true)
  return onPlatform(lib, async (uncaught) => {
    const page = new Page(lib, setup, uncaught)
    const root = createRoot(page.host, { onCaughtError() {} })
    const app = <App page={page} />
    await act(async () => root.render(setup.isStrict ? <StrictMode>{app}</StrictMode> : app))
    try {
      return await play(page)
    } finally {
      await act(async () => root.unmount())
    }
  })
}
