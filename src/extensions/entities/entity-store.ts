import { isEqual } from '../common/equality.js'
import type { Fields } from '../common/own-fields.js'

/** Field values, by entity id and then by name. */
export type EntityChanges = Map<string, Map<string, unknown>>

/** How far some data can be trusted. */
export interface Provenance {
  /** When it was asked for. */
  time: number
  /** A reply vouches for each field in it. Other writes only speak for what they change. */
  isReply: boolean
  /** The live query that it came through, if any. */
  feed?: object
}

/** When some data was asked for, and by which live query. */
export type Origin = Omit<Provenance, 'isReply'>

interface Known extends Origin {
  value: unknown
}

/** An event may come late. A live query's reply has been through its events, so none outranks it. */
const outranks = (known: Known, { time, feed }: Origin): boolean =>
  known.time > time && !(feed && known.feed === feed)

/** The newest known value of each field of each entity. */
export class EntityStore {
  /** The time of the newest data so far. */
  newest = -Infinity
  readonly #entities = new Map<string, Map<string, Known>>()

  fieldsOf(id: string): Fields {
    const fields = [...(this.#entities.get(id) ?? [])]
    return Object.fromEntries(fields.map(([name, { value }]) => [name, value]))
  }

  delete(id: string): void {
    this.#entities.delete(id)
  }

  clear(): void {
    this.#entities.clear()
  }

  /** Takes in the fields that are newer than those known, and adds what changed to `changes`. */
  learn(id: string, object: Fields, provenance: Provenance, changes: EntityChanges): void {
    const { time, isReply, feed } = provenance
    this.newest = Math.max(this.newest, time)
    let fields = this.#entities.get(id)
    if (!fields) this.#entities.set(id, (fields = new Map()))
    for (const [name, value] of Object.entries(object)) {
      const known = fields.get(name)
      if (known && outranks(known, provenance)) continue
      const isChanged = !known || !isEqual(known.value, value)
      if (isChanged || isReply)
        fields.set(name, { value, time: Math.max(time, known?.time ?? time), feed })
      if (isChanged) addChange(changes, id, name, value)
    }
  }

  /** The values of these entities that are newer than data of this origin. */
  newerThan(origin: Origin, ids: Iterable<string>): EntityChanges {
    const changes: EntityChanges = new Map()
    for (const id of this.newest > origin.time ? ids : []) {
      for (const [name, known] of this.#entities.get(id) ?? []) {
        if (outranks(known, origin)) addChange(changes, id, name, known.value)
      }
    }
    return changes
  }
}

function addChange(changes: EntityChanges, id: string, name: string, value: unknown): void {
  changes.set(id, (changes.get(id) ?? new Map()).set(name, value))
}
