import type { Page } from './browser/page.js'
import type { Reply, ServerEvent } from './server.js'
import type { Cookie, World } from './world.js'

/** What can go wrong with a request. A `late` one arrives after its sender has given up on it. */
export type Trouble = 'dropped' | 'replyLost' | 'slow' | 'slowReply' | 'late' | 'busy' | 'refused'

const DELAYS = [1, 5, 20, 60]
const LONG_DELAYS = [300, 1500, 6000]

const noAnswer = () => new TypeError('Failed to fetch')

/** Carries requests and events between the pages and the server, or fails to. */
export class Network {
  /** What happens to the next reads, and to the next writes. */
  troubles: Record<'read' | 'write', Trouble[]> = { read: [], write: [] }
  /** Hears of each request as it leaves. */
  onSend: (cookie: Cookie | undefined, body: unknown) => void = () => {}
  /** For each user, when the last write that has left reaches the server. */
  readonly lastArrivals: Record<string, number> = {}
  readonly #streams = new Set<() => void>()

  constructor(private world: World) {}

  request(page: Page, route: string, body?: unknown, key?: string): Promise<any> {
    const { loop, browser, cookie } = this.world
    return new Promise((resolve, reject) => {
      if (!page.isOpen) return
      const settle = (delay: number, reply?: Reply) =>
        loop.after(delay, () => {
          if (!page.isOpen) return
          if (!reply || !browser.isOnline) reject(noAnswer())
          else if (reply.status === 200) resolve(reply.data)
          else reject(Object.assign(new Error(`Status ${reply.status}`), reply))
        })
      const kind = route.startsWith('GET') ? 'read' : 'write'
      const trouble = browser.isOnline ? this.troubles[kind].shift() : 'dropped'
      const label = `page ${page.id}: ${route} ${JSON.stringify(body) ?? ''}`
      const sent = structuredClone(body)
      this.onSend(cookie, sent)
      this.world.log(`  ${label} leaves${trouble ? ` (${trouble})` : ''}`)
      if (trouble === 'dropped' || trouble === 'late') settle(loop.oneOf(DELAYS))
      if (trouble === 'dropped') return

      const isSlow = trouble === 'slow' || trouble === 'late'
      const { at } = loop.after(loop.oneOf(isSlow ? LONG_DELAYS : DELAYS), () => {
        const reply = this.#answer(route, sent, { cookie, key, trouble })
        const delay = loop.oneOf(trouble === 'slowReply' ? LONG_DELAYS : DELAYS)
        this.world.log(`  ${label} gets ${reply.status}, ${delay} ms away`)
        settle(delay, trouble === 'replyLost' ? undefined : reply)
      })
      if (cookie && kind === 'write') {
        this.lastArrivals[cookie.user] = Math.max(this.lastArrivals[cookie.user] ?? 0, at)
      }
    })
  }

  /** Resolves once the stream of events stands. It starts with the last two again. */
  stream(page: Page, { signal, fail }, onEvent: (event: ServerEvent) => void): Promise<void> {
    const { loop, browser, cookie, server } = this.world
    const lane = loop.lane([...DELAYS, 200])
    const deliver = (run: () => void) => lane(() => page.isOpen && !signal.aborted && run())
    return new Promise((resolve, reject) =>
      deliver(() => {
        if (!cookie || !browser.isOnline) return reject(noAnswer())
        const { listeners, events } = server.accounts[cookie.user]
        const send = (event: ServerEvent) => deliver(() => onEvent(structuredClone(event)))
        const cut = () => {
          listeners.delete(send)
          deliver(() => fail(noAnswer()))
        }
        this.world.log(`  page ${page.id}: its stream opens`)
        listeners.add(send)
        this.#streams.add(cut)
        deliver(resolve)
        events.slice(-2).forEach(send)
      }),
    )
  }

  cutStreams() {
    for (const cut of this.#streams) cut()
    this.#streams.clear()
  }

  #answer(route: string, body: unknown, { cookie, key, trouble }): Reply {
    const { server } = this.world
    if (trouble === 'busy') return { status: 503 }
    if (cookie && route === 'GET token') return { status: 200, data: server.token }
    if (cookie?.token !== server.token) return { status: 401 }
    return server.accounts[cookie.user].answer(route, body, { key, refuses: trouble === 'refused' })
  }
}
