import { isDeepStrictEqual } from 'node:util'
import type { App } from './app.js'
import type { World } from './world.js'

export interface Action {
  /** How often it is picked, beside the others. */
  weight: number
  /** Whether it is left out while nobody is logged in, or the page is still loading. */
  needsUser?: boolean
  /** `choice` is a small number, by which an action picks its row or its variant. */
  run(app: App, choice: number): unknown
}

/** One part of the app, what a user can do with it, and what it promises. */
export interface Feature {
  /** Runs as a page starts, before what it has stored is read. */
  setUp?(app: App): void
  /** Mounts its views, once that is in. */
  mount?(app: App): void
  actions: Record<string, Action>
  /** Must hold at each render, and after each step. */
  checkAlways?(app: App): void
  /** Must hold in each page, once the network is back and all is quiet. */
  checkScreen?(app: App): void
  /** Must hold then too, with every tab open. */
  checkOutcome?(world: World): void
}

export function checkEqual(actual: unknown, expected: unknown, problem: string) {
  if (isDeepStrictEqual(actual, expected)) return
  throw new Error(
    `${problem}\n  is:   ${JSON.stringify(actual)}\n  want: ${JSON.stringify(expected)}`,
  )
}
