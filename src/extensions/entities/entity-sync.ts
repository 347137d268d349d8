import { notifyManager } from '../../core/index.js'
import { type AnyQuery, hasOverlay, shownData } from '../../core/hooks.js'
import { isEqual } from '../common/equality.js'
import type { Fields } from '../common/own-fields.js'
import { type Applied, applyChanges } from './apply-changes.js'
import {
  type EntityPaths,
  findEntities,
  type Identify,
  objectAt,
  type Path,
} from './entity-paths.js'
import { type EntityChanges, EntityStore, type Origin, type Provenance } from './entity-store.js'
import { HolderIndex } from './holder-index.js'

/** Small enough for a thousand events in a millisecond, large enough to add to a timestamp. */
const TICK = 0.0009765625 // 1/1024, written out so that a bundler sees a plain constant

/** Carries what is learnt about an entity to the queries that hold it. */
export class EntitySync {
  readonly #identify: Identify
  readonly #onOutdated: (holder: AnyQuery) => void
  readonly #store = new EntityStore()
  readonly #index: HolderIndex
  /** Entities that no query holds, and since when. A reply that is on its way may yet bring them. */
  readonly #unheld = new Map<string, number>()
  #time = 0

  constructor(identify: Identify, onOutdated: (holder: AnyQuery) => void) {
    this.#onOutdated = onOutdated
    this.#identify = identify
    this.#index = new HolderIndex(identify, (id) => this.#noteUnheld(id))
  }

  get holders(): HolderIndex['holders'] {
    return this.#index.holders
  }

  /** A time that is never given twice, and compares with `dataUpdatedAt`. */
  now(): number {
    return (this.#time = Math.max(Date.now(), this.#time) + TICK)
  }

  get(id: string): Fields | undefined {
    if (!this.#index.holdersOf(id)) return undefined
    return this.corrected(this.#store.fieldsOf(id), { time: -Infinity }) as Fields
  }

  update(id: string, fields: Fields): void {
    const found = findEntities(fields, this.#identify).set(id, [[]])
    const changes = this.#learn(fields, found, { time: this.now(), isReply: true })
    // A holder may differ from what is known, after an optimistic edit, so all fields go out.
    this.#spread(changes.set(id, new Map(Object.entries(fields))), false)
  }

  /** Notes where a query's entities are, without taking its data for news. */
  track(query: AnyQuery): void {
    this.#index.holdingOf(query)
  }

  /** Takes in a query's data, or the part of it at `news`. */
  learnFromQuery(query: AnyQuery, provenance: Provenance, news?: Path): void {
    const { data, paths } = this.#index.holdingOf(query)
    const found = news ? findEntities(data, this.#identify, news) : paths
    const changes = this.#learn(data, found, provenance)
    this.#write(query, this.#store.newerThan(provenance, found.keys()))
    this.#spread(changes, provenance.isReply)
  }

  learnFromMutation(data: unknown, time: number): void {
    const found = findEntities(data, this.#identify)
    this.#spread(this.#learn(data, found, { time, isReply: true }), true)
  }

  /** Data with the values that have been learnt since it was asked for. */
  corrected(data: unknown, origin: Origin): unknown {
    if (this.#store.newest <= origin.time) return data
    const found = findEntities(data, this.#identify)
    return this.#apply(data, found, this.#store.newerThan(origin, found.keys())).data
  }

  /** Forgets the entities that have had no holder since before `time`. */
  forgetUnheld(time: number): void {
    for (const [id, since] of this.#unheld) {
      if (since >= time) return
      this.#unheld.delete(id)
      if (!this.#index.holdersOf(id)) this.#store.delete(id)
    }
  }

  clear(): void {
    this.#store.clear()
    this.#index.clear()
    this.#unheld.clear()
  }

  #noteUnheld(id: string): void {
    this.#unheld.delete(id)
    this.#unheld.set(id, this.#time)
  }

  #learn(data: unknown, found: EntityPaths, provenance: Provenance): EntityChanges {
    const changes: EntityChanges = new Map()
    for (const [id, paths] of found) {
      for (const path of paths) this.#store.learn(id, objectAt(data, path), provenance, changes)
      if (!this.#index.holdersOf(id)) this.#noteUnheld(id)
    }
    return changes
  }

  #spread(changes: EntityChanges, isFromServer: boolean): void {
    const byHolder = new Map<AnyQuery, EntityChanges>()
    for (const [id, fields] of changes) {
      for (const holder of this.#index.holdersOf(id) ?? []) {
        byHolder.set(holder, (byHolder.get(holder) ?? new Map()).set(id, fields))
      }
    }
    notifyManager.batch(() => {
      for (const [holder, its] of byHolder) {
        this.#write(holder, isFromServer && hasOverlay(holder) ? this.#unedited(holder, its) : its)
      }
    })
  }

  /**
   * The changes to fields that no optimistic edit has touched. A reply may hold the very write that
   * is pending, and with the edit on top that would count twice. The write's refetch settles them.
   */
  #unedited(query: AnyQuery, changes: EntityChanges): EntityChanges {
    const { data, paths } = this.#index.holdingOf(query)
    const visibleData = shownData(query)
    const visiblePaths = findEntities(visibleData, this.#identify)
    const unedited: EntityChanges = new Map()
    for (const [id, fields] of changes) {
      const [path] = paths.get(id) ?? []
      const [visiblePath] = visiblePaths.get(id) ?? []
      const isUnedited = ([name]: [string, unknown]): boolean =>
        !path ||
        !visiblePath ||
        isEqual(objectAt(data, path)[name], objectAt(visibleData, visiblePath)[name])
      unedited.set(id, new Map([...fields].filter(isUnedited)))
    }
    return unedited
  }

  #apply(data: unknown, paths: EntityPaths, changes: EntityChanges): Applied {
    const fieldsOf = (id: string): Fields => this.#store.fieldsOf(id)
    return applyChanges(data, paths, changes, { identify: this.#identify, fieldsOf })
  }

  #write(query: AnyQuery, changes: EntityChanges): void {
    const holding = this.#index.holdingOf(query)
    const { data, isReshaped, isOutdated } = this.#apply(holding.data, holding.paths, changes)
    if (isOutdated) this.#onOutdated(query)
    if (data === holding.data) return
    // The paths still hold, so a long list need not be searched again.
    if (!isReshaped) holding.data = data
    // `setState` leaves the query as fresh or as stale as it was.
    query.setState({ data })
  }
}
