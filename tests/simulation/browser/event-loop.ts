import { setImmediate as afterMicrotasks } from 'node:timers/promises'

export interface Task {
  at: number
  run: () => void
}

/** Runs callbacks a little later, in the order in which it was given them. */
export type Lane = (run: () => void) => void

/** More tasks than this in one wait mean that something goes round in circles. */
const MOST_TASKS = 50_000

/** All time and all chance of one history. Nothing else decides what happens first. */
export class EventLoop {
  readonly startedAt = Date.UTC(2030, 0, 1)
  now = this.startedAt
  #tasks: Task[] = []
  #state: number

  constructor(seed: number) {
    this.#state = seed
  }

  /** Mulberry32. */
  random = () => {
    let bits = (this.#state = (this.#state + 0x6d2b79f5) | 0)
    bits = Math.imul(bits ^ (bits >>> 15), bits | 1)
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61)
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32
  }

  oneOf(delays: number[]) {
    return delays[Math.floor(this.random() * delays.length)]
  }

  after(delay: number, run: () => void): Task {
    const task = { at: this.now + Math.max(0, Math.ceil(delay)), run }
    this.#tasks.splice(this.#tasks.findLastIndex(({ at }) => at <= task.at) + 1, 0, task)
    return task
  }

  cancel(task: Task | undefined) {
    this.#tasks = this.#tasks.filter((other) => other !== task)
  }

  lane(delays: number[]): Lane {
    let last = 0
    return (run) => {
      last = this.after(Math.max(this.oneOf(delays), last - this.now), run).at
    }
  }

  async wait(duration: number) {
    const end = this.now + Math.max(0, duration)
    await afterMicrotasks()
    for (let count = 0; this.#tasks[0]?.at <= end; count++) {
      if (count > MOST_TASKS) throw new Error('The app never comes to rest.')
      const task = this.#tasks.shift()!
      this.now = task.at
      task.run()
      await afterMicrotasks()
    }
    this.now = end
  }
}
