import type { QueryClient, QueryObserverResult } from '../../core/index.js'
import type { Defaulted, Handover } from './server/handover.js'

export type Accessor<Value> = () => Value

/** What reading a query's `data` must do first. */
export interface Readiness {
  /** It has no data yet, and some is on its way. */
  isWaiting: boolean
  /** An error that belongs to the nearest error boundary. */
  failure?: { error: unknown }
  /** The same object for as long as the query's options are the same. */
  question: object
  result: QueryObserverResult
}

/**
 * All that differs between Solid's two majors. The hooks are written once, over this.
 * Only `serve` and `receive` may take a hydration id, since only they run on both sides.
 */
export interface Solid {
  /** The provider's client. Throws if the app runs the other major. */
  useProvidedClient(): Accessor<QueryClient> | null | undefined
  useIsRestoring(): Accessor<boolean>

  memo<Value>(compute: (previous: Value | undefined) => Value): Accessor<Value>
  /** A signal whose writes join the transition that made it, for as long as that one is pending. */
  cell<Value>(first: Value): [Accessor<Value>, (next: Value) => void]
  batch(writes: () => void): void
  /** Whether a write from an event handler shows at once, whatever else the handler starts. */
  writesAtOnce: boolean
  untrack<Value>(read: () => Value): Value
  /** Runs code that may call the user's callbacks, which are free to read and write signals. */
  detached<Value>(body: () => Value): Value
  /**
   * Returns a function that runs code later, with the signal values that the current computation
   * sees. Until its transition ends, code outside would see the old ones.
   */
  captureTransition(): <Value>(body: () => Value) => Value | Promise<Value>
  isTracking(): boolean
  hasOwner(): boolean
  /** Returns a function that makes primitives later, under the current owner. */
  captureOwner(): <Value>(create: () => Value) => Value
  onCleanup(release: () => void): void

  /** Follows `read`, and is `undefined` instead of suspending while its sources first load. */
  unsuspended<Value>(read: Accessor<Value>): Accessor<Value | undefined>
  /** Reads once, without tracking or suspending: `undefined` if the value is not ready. */
  peek<Value>(read: Accessor<Value>): Value | undefined
  /** Returns a function that suspends or throws to the caller's boundary, as `readiness` says. */
  gate(readiness: Accessor<Readiness>): () => void
  /**
   * Whether a read that does not suspend may surprise its reader. In Solid 2 the code after a read
   * counts on the data, so a query also suspends in a list and while the cache is restored.
   */
  readersCountOnData: boolean
  /** Runs `check` whenever its sources change, and sends what it throws to the error boundary. */
  raise(check: () => void): void
  /** Solid's `$PROXY`. */
  proxyMark(): symbol
  /** Data as the app reads it. In Solid 1 that is a store, which `produce` and `reconcile` notify. */
  readable(data: unknown): unknown
  /** A store of `data` whose objects keep their identity, matched by the field `key`. */
  reconciled(data: Accessor<unknown>, key: string): Accessor<unknown>

  /**
   * On the server: sends what `load` gives to the browser. Returns a function that suspends until
   * then, if the queries are unsettled or their options wait for another query.
   */
  serve(
    queries: Accessor<Defaulted[]>,
    load: (queries: Defaulted[]) => Handover | Promise<Handover> | undefined,
  ): (isUnsettled: boolean) => void
  /** In the browser: what `serve` sent for this place, if it is being hydrated. */
  receive(): Accessor<Handover | 'streaming' | undefined> | undefined
}
