import { type AnyQuery, isCached } from '../../core/hooks.js'
import { type EntityPaths, findEntities, type Identify } from './entity-paths.js'

/** What is known of a query, as of `data`. */
export interface Holding {
  data: unknown
  paths: EntityPaths
}

/** Which queries hold each entity, and where in their data. */
export class HolderIndex {
  readonly #identify: Identify
  readonly #onUnheld: (id: string) => void
  readonly #holdings = new Map<AnyQuery, Holding>()
  readonly #holders = new Map<string, Set<AnyQuery>>()

  constructor(identify: Identify, onUnheld: (id: string) => void) {
    this.#identify = identify
    this.#onUnheld = onUnheld
  }

  get holders(): ReadonlyMap<string, ReadonlySet<AnyQuery>> {
    return this.#holders
  }

  holdersOf(id: string): ReadonlySet<AnyQuery> | undefined {
    return this.#holders.get(id)
  }

  /** Indexes the query again if its data is not what was indexed. */
  holdingOf(query: AnyQuery): Holding {
    const data: unknown = isCached(query) ? query.state.data : undefined
    const previous = this.#holdings.get(query)
    if (previous && previous.data === data) return previous

    const holding = { data, paths: findEntities(data, this.#identify) }
    if (data === undefined) this.#holdings.delete(query)
    else this.#holdings.set(query, holding)
    for (const id of holding.paths.keys()) {
      this.#holders.set(id, (this.#holders.get(id) ?? new Set<AnyQuery>()).add(query))
    }
    for (const id of previous?.paths.keys() ?? []) {
      if (!holding.paths.has(id)) this.#release(id, query)
    }
    return holding
  }

  clear(): void {
    this.#holdings.clear()
    this.#holders.clear()
  }

  #release(id: string, query: AnyQuery): void {
    const holders = this.#holders.get(id)!
    holders.delete(query)
    if (holders.size > 0) return
    this.#holders.delete(id)
    this.#onUnheld(id)
  }
}
