import { App } from './app.js'
import { Browser } from './browser/browser.js'
import { EventLoop } from './browser/event-loop.js'
import { Page } from './browser/page.js'
import { SessionStorage } from './browser/session-storage.js'
import type { Feature } from './feature.js'
import { Ledger } from './ledger.js'
import { Network } from './network.js'
import { Server, users } from './server.js'

export interface Cookie {
  readonly user: string
  readonly token: number
  /** Tells one log-in from the next. */
  readonly login: number
}

/** One browser and one server, for the length of a history. */
export class World {
  readonly loop: EventLoop
  readonly browser: Browser
  readonly server = new Server()
  readonly network = new Network(this)
  readonly ledger = new Ledger()
  /** By tab. It outlasts a page. */
  readonly sessionStorages = new Map<number, SessionStorage>()
  readonly trace: string[] = []
  /** What went wrong inside a callback, where a throw would not end the history. */
  readonly faults: unknown[] = []
  cookie?: Cookie = { user: users[0], token: this.server.token, login: 0 }
  lastLogOut?: { user: string; at: number; app: App }
  readonly #apps = new Map<number, App>()

  constructor(
    seed: number,
    readonly features: Feature[],
  ) {
    this.loop = new EventLoop(seed)
    this.browser = new Browser(this.loop, (error) => this.faults.push(error))
  }

  get apps(): App[] {
    return [...this.#apps.values()]
  }

  get account() {
    return this.server.accounts[this.cookie!.user]
  }

  log(line: string) {
    this.trace.push(`${String(this.loop.now - this.loop.startedAt).padStart(7)} ${line}`)
  }

  appIn(tab: number): App | undefined {
    return this.#apps.get(tab)
  }

  open(tab: number): App {
    // A copy, so that a page that has closed cannot write to it.
    const storage = new SessionStorage(new Map(this.sessionStorages.get(tab)?.items))
    const app = new App(this, new Page(this.browser, storage), tab)
    this.log(`tab ${tab} loads page ${app.page.id}`)
    this.sessionStorages.set(tab, storage)
    this.#apps.set(tab, app)
    if (!this.browser.isOnline) app.library.onlineManager.setOnline(false)
    for (const feature of this.features) feature.setUp?.(app)
    if (this.cookie) this.startSession(app)
    return app
  }

  startSession(app: App) {
    const render = () => {
      if (!app.page.isOpen) return
      if (app.queries().length) void app.client.invalidateQueries()
      else for (const feature of this.features) feature.mount?.(app)
    }
    app
      .startSession(this.cookie!.user)
      .then(render)
      .catch((error) => this.faults.push(error))
  }

  close(app: App) {
    const { items } = app.page.sessionStorage
    this.sessionStorages.set(app.tab, new SessionStorage(new Map(items)))
    this.#apps.delete(app.tab)
    this.ledger.onClose(app)
    app.page.close()
  }

  onRender(app: App) {
    this.watch(() => this.features.forEach((feature) => feature.checkAlways?.(app)))
  }

  watch(check: () => void) {
    try {
      check()
    } catch (error) {
      this.faults.push(error)
    }
  }

  async wait(duration: number) {
    await this.loop.wait(duration)
    for (const app of this.apps) this.onRender(app)
    if (this.faults.length) throw this.faults[0]
  }
}
