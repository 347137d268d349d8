import type { QueryClient } from '../../core/index.js'

/** The least step that a time in epoch milliseconds can take without being rounded away. */
const TICK = 0.0009765625 // 1/1024, written out so that a bundler sees a plain constant

/** Orders what happens in different tabs. Each message carries a time, which its receivers hear. */
export class Clock {
  #time = 0

  /** The time of the last thing that this tab has done or heard of. */
  get latest(): number {
    return this.#time
  }

  hear(time: number): void {
    this.#time = Math.max(this.#time, time)
  }

  /** The wall clock, but always later than anything that this tab has done or heard of. */
  now(): number {
    return (this.#time = Math.max(Date.now(), this.#time + TICK))
  }

  /** A time that is also later than whatever other tabs have done in this millisecond. */
  nextMillisecond(): number {
    return (this.#time = Math.floor(this.now()) + 1)
  }
}

const clocks = /* @__PURE__ */ new WeakMap<QueryClient, Clock>()

/** A client's extensions share one clock, so that their times compare. */
export function clockOf(client: QueryClient): Clock {
  const clock = clocks.get(client) ?? new Clock()
  clocks.set(client, clock)
  return clock
}
