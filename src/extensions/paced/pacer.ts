import {
  type AnyMutation,
  interceptMutations,
  type MutationRun,
  type MutationWrappers,
  perSession,
  type Session,
} from '../../core/hooks.js'
import { CancelledError, focusManager, hashKey, type QueryClient } from '../../core/index.js'
import { knownIdsOf } from '../common/known-ids.js'
import { Families, type Family } from './families.js'
import { Lane } from './lane.js'
import type { PacedOptions } from './paced.js'

/** Sorts a session's paced calls into lanes. It listens to nothing while there are none. */
class Pacer {
  readonly #client: QueryClient
  readonly #families = new Families()
  readonly #lanes = new Map<Family, Map<unknown, Lane>>()
  #subscriptions: Array<() => void> = []

  constructor(client: QueryClient, session: Session) {
    this.#client = client
    session.onEnd(() => this.#cancelAll())
  }

  add(run: MutationRun, pace: PacedOptions): MutationWrappers {
    const subject = this.#subjectOf(run, pace)
    const lane = this.#laneOf(this.#families.join(run.mutation), subject)
    const wrappers = lane.add(run, pace)
    // A hidden page may be frozen or closed before any timer runs.
    if (!focusManager.isFocused()) lane.hurry()
    return wrappers
  }

  /** What a call is about. A row stays the same subject when it gets its real id. */
  #subjectOf(run: MutationRun, { by, merge }: PacedOptions): unknown {
    if (!by) return merge ? undefined : run
    const known = knownIdsOf(this.#client)
    const stable = (part: unknown): unknown =>
      typeof part === 'string' || typeof part === 'number' ? known.stableKeyOf(part) : part
    return hashKey([by(run.variables)].flat().map(stable))
  }

  #laneOf(family: Family, subject: unknown): Lane {
    if (this.#lanes.size === 0) this.#subscribe()
    const lanes = this.#lanes.get(family) ?? new Map<unknown, Lane>()
    const close = (): void => {
      lanes.delete(subject)
      if (lanes.size === 0) this.#lanes.delete(family)
      if (this.#lanes.size === 0) for (const stop of this.#subscriptions.splice(0)) stop()
    }
    const lane = lanes.get(subject) ?? new Lane(close)
    this.#lanes.set(family, lanes.set(subject, lane))
    return lane
  }

  #allLanes(): Lane[] {
    return [...this.#lanes.values()].flatMap((lanes) => [...lanes.values()])
  }

  /** A call that was merged into an earlier one would overtake the writes that are queued between. */
  #fenceBefore(mutation: AnyMutation): void {
    const { durable, scope } = mutation.options
    if (!durable && !scope) return
    for (const [family, lanes] of this.#lanes) {
      if (family === this.#families.of(mutation)) continue
      for (const lane of lanes.values()) lane.fenceAt(mutation)
    }
  }

  #subscribe(): void {
    const hurry = (): void => this.#allLanes().forEach((lane) => lane.hurry())
    this.#subscriptions = [
      this.#client.getMutationCache().subscribe((event) => this.#families.onEvent(event)),
      interceptMutations(this.#client, ({ mutation }) => this.#fenceBefore(mutation)),
      focusManager.subscribe((isFocused) => isFocused || hurry()),
      onPageHide(hurry),
    ]
  }

  #cancelAll(): void {
    for (const { run } of this.#allLanes().flatMap((lane) => [...lane.calls])) {
      if (!run.hasLeft) run.cancel(new CancelledError())
    }
  }
}

/** Some browsers close a page with no change of visibility. */
function onPageHide(listener: () => void): () => void {
  globalThis.window?.addEventListener?.('pagehide', listener)
  return () => globalThis.window?.removeEventListener?.('pagehide', listener)
}

export const pacerOf = /* @__PURE__ */ perSession((client, session) => new Pacer(client, session))
