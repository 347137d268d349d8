// What an app does from inside the functions that it gave to the library.
import type { Step } from '../drawing.js'
import { PlannedError } from '../log.js'

export const sites = [
  'queryFn starts',
  'queryFn ends',
  'retry',
  'cache onSuccess',
  'cache onError',
  'cache onSettled',
  'listener',
  'query added',
  'query removed',
  'query updated',
  'mutationFn',
  'onMutate',
  'onSuccess',
  'onError',
  'onSettled',
  "call's onSuccess",
  "call's onError",
  "call's onSettled",
  'mutation listener',
] as const
export type Site = (typeof sites)[number]

/** Ends the loops that an app makes on the peer too, some of which never leave their task. */
const mostReactions = 150

export class Reactions {
  /** Whether a reaction has set itself off. Unchecked, that overflows the stack. */
  hasRecursed = false
  #running: Site[] = []
  #armed = new Map<Site, { step: Step; times: number }>()
  #count = 0

  constructor(private play: (step: Step, site: Site) => void) {}

  /** Where the reaction that is running was set off. */
  get site() {
    return this.#running.at(-1)
  }

  arm(site: Site, step: Step, times: number) {
    this.#armed.set(site, { step, times })
  }

  has(site: Site) {
    return this.#armed.has(site)
  }

  stop() {
    this.#armed.clear()
  }

  reach(site: Site) {
    const reaction = this.#armed.get(site)
    if (!reaction?.times) return
    const isRecursion = this.#running.includes(site)
    this.hasRecursed ||= isRecursion
    if (isRecursion || this.#count++ > mostReactions) return
    reaction.times--
    this.#running.push(site)
    try {
      this.play(reaction.step, site)
    } finally {
      this.#running.pop()
    }
  }
}

export function throwFrom(site?: Site): never {
  throw new PlannedError(`thrown in ${site}`)
}
