import type { EventLoop, Lane } from './event-loop.js'
import type { Page } from './page.js'

const DELAYS = [0, 0, 1, 1, 2, 5, 30]

/** By then, every page has heard what another has said. */
export const LONGEST_MESSAGE_MS = Math.max(...DELAYS)

interface Port {
  name: string
  page: Page
  listeners: Array<(event: { data: unknown }) => void>
}

/** `BroadcastChannel`. Messages from one page to another keep their order, and no others do. */
export class Channels {
  readonly #ports = new Set<Port>()
  readonly #lanes = new Map<string, Lane>()

  constructor(private loop: EventLoop) {}

  classFor(page: Page) {
    const ports = this.#ports
    const post = (from: Port, data: unknown) => this.#post(from, data)
    return class implements Port {
      page = page
      listeners: Port['listeners'] = []

      constructor(public name: string) {
        ports.add(this)
      }

      addEventListener(_type: 'message', listener) {
        this.listeners.push(listener)
      }

      postMessage(data: unknown) {
        if (!ports.has(this)) throw new DOMException('It is closed.', 'InvalidStateError')
        if (page.isOpen) post(this, structuredClone(data))
      }

      close() {
        ports.delete(this)
      }
    }
  }

  #post(from: Port, data: unknown) {
    for (const to of this.#ports) {
      if (to === from || to.name !== from.name || !to.page.isOpen) continue
      const route = `${from.page.id} to ${to.page.id}`
      if (!this.#lanes.has(route)) this.#lanes.set(route, this.loop.lane(DELAYS))
      this.#lanes.get(route)!(() => {
        if (!this.#ports.has(to) || !to.page.isOpen) return
        const event = { data: structuredClone(data) }
        for (const listener of to.listeners) listener(event)
      })
    }
  }
}
