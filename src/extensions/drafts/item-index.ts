import { isPlainObject } from '../../core/toolkit.js'

export type ItemId = string | number

/** Where each item of an array stands, by its id. */
export type Positions = ReadonlyMap<ItemId, number>

/** Matches array items by identity. Data is immutable, so each array is indexed once. */
export class ItemIndex {
  readonly #identify: (item: Record<string, unknown>) => unknown
  readonly #indexed = new WeakMap<object, Positions | undefined>()

  constructor(identify: (item: Record<string, unknown>) => unknown) {
    this.#identify = identify
  }

  /** An index with the same ids, that remembers nothing yet. */
  blank(): ItemIndex {
    return new ItemIndex(this.#identify)
  }

  idOf(item: unknown): ItemId | undefined {
    const id = isPlainObject(item) ? this.#identify(item) : undefined
    if (typeof id === 'bigint') return String(id)
    return typeof id === 'string' || typeof id === 'number' ? id : undefined
  }

  /** `undefined` unless the value is an array whose items each have an id of their own. */
  positionsIn(value: unknown): Positions | undefined {
    if (!Array.isArray(value)) return undefined
    if (!this.#indexed.has(value)) this.#indexed.set(value, this.#index(value))
    return this.#indexed.get(value)
  }

  itemOf(list: unknown, id: ItemId): unknown {
    const position = this.positionsIn(list)?.get(id)
    return position === undefined ? undefined : (list as unknown[])[position]
  }

  /** The ids of a list, in its order. */
  idsIn(list: unknown): ItemId[] {
    return [...(this.positionsIn(list)?.keys() ?? [])]
  }

  #index(items: unknown[]): Positions | undefined {
    const positions = new Map<ItemId, number>()
    for (const item of items) {
      const id = this.idOf(item)
      if (id === undefined || positions.has(id)) return undefined
      positions.set(id, positions.size)
    }
    return positions
  }
}
