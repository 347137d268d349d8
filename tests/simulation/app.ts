import type { QueryClient, QueryObserverResult } from '../../src/index.js'
import type { OutboxHandle } from '../../src/persist/index.js'
import type { Page } from './browser/page.js'
import type { World } from './world.js'

interface Observer {
  subscribe(listener: () => void): unknown
  getCurrentResult(): any
}

/** What runs in one page: a client with every extension, and the views that the features mount. */
export class App {
  readonly client: QueryClient
  readonly views: Record<string, Observer> = {}
  outbox?: OutboxHandle
  /** Whether the stored data is in, so that the user can act. */
  isReady = false
  /** Whether a refresh has failed, so that the page asks for the password. */
  asksForPassword = false
  #isRenderDue = false
  #stopRenewing?: () => void

  constructor(
    readonly world: World,
    readonly page: Page,
    readonly tab: number,
  ) {
    const { QueryClient, syncEntities } = page.library
    // A refetch on focus would hide a screen that had been left behind.
    const queries = { gcTime: Infinity, retry: true, refetchOnWindowFocus: false }
    this.client = new QueryClient({ defaultOptions: { queries } })
    this.client.mount()
    syncEntities(this.client, { identify: (it) => ('body' in it ? `note:${it.id}` : undefined) })
    this.renewLogins()
  }

  get library() {
    return this.page.library
  }

  request(route: string, body?: unknown, key?: string) {
    return this.world.network.request(this.page, route, body, key)
  }

  /** Views stay mounted through a change of user, which is the harder case. */
  mount(name: string, observer: Observer) {
    this.views[name] = observer
    observer.subscribe(() => this.#renderSoon())
  }

  /** As in a framework, changes that are made together give one render. */
  #renderSoon() {
    if (this.#isRenderDue) return
    this.#isRenderDue = true
    queueMicrotask(() => {
      this.#isRenderDue = false
      if (this.page.isOpen) this.world.onRender(this)
    })
  }

  view(name: string) {
    return this.views[name]?.getCurrentResult()
  }

  queries(): QueryObserverResult[] {
    return Object.keys(this.views).map((name) => this.view(name).query ?? this.view(name))
  }

  renewLogins() {
    const { world } = this
    this.asksForPassword = false
    this.#stopRenewing?.()
    this.#stopRenewing = this.library.reauthenticate(this.client, {
      refresh: async () => {
        const { cookie } = world
        const token = await this.request('GET token')
        if (cookie && world.cookie?.login === cookie.login) world.cookie = { ...cookie, token }
      },
      onFailure: () => (this.asksForPassword = true),
    })
  }

  async startSession(user: string) {
    const { outbox, persistToIndexedDb, shareAcrossTabs } = this.library
    const name = `${user}-notes`
    this.isReady = false
    shareAcrossTabs(this.client, { name })
    this.outbox = outbox(this.client, { name, keepFailed: true })
    await Promise.all([persistToIndexedDb(this.client, { name }).restored, this.outbox.restored])
    this.isReady = true
  }
}
