import { noop } from '../../core/index.js'
import { resourceName } from '../../extensions/common/platform.js'
import { fromTypedJson, toTypedJson } from '../../extensions/common/typed-json.js'
import {
  closedError,
  type Database,
  type Entry,
  type KeyRange,
  LOST,
  type RecordKey,
  type Table,
  type TableWriter,
} from './database.js'
import { asItemStorage, type ItemStorage, type KeyValueStorage } from './key-value-storage.js'
import { checkStorable } from './storable.js'

/** What the users of one table share. A storage has no transactions, so they take turns. */
interface SharedTable {
  lastTurn: Promise<unknown>
  /** The highest number that has been a key, once the keys have been listed. */
  lastNumber?: number
}

const tables = /* @__PURE__ */ new WeakMap<KeyValueStorage, Map<string, SharedTable>>()
const openDatabases = /* @__PURE__ */ new Set<KeyValueDatabase>()

function encode(value: unknown): string {
  checkStorable(value, 'json')
  return toTypedJson(value)
}

function decode(text: string | null | undefined): unknown {
  try {
    return text == null ? undefined : fromTypedJson(text)
  } catch {
    return LOST
  }
}

/** The records of one name in a key-value storage, each under a key of its own. */
export class KeyValueDatabase implements Database {
  isWiped = false
  readonly name: string
  readonly #given: KeyValueStorage
  readonly #storage: ItemStorage
  readonly #onWipe: () => void

  constructor(name: string, storage: KeyValueStorage, onWipe: () => void) {
    this.name = name
    this.#given = storage
    this.#storage = asItemStorage(storage)
    this.#onWipe = onWipe
    openDatabases.add(this)
  }

  read(table: Table, range: KeyRange): Promise<Array<Entry>> {
    return this.#inTurn(table, async (shared) => {
      const keys = await this.#keysIn(table, range, shared)
      const entries = await Promise.all(keys.map((key) => this.#entry(table, key)))
      return entries.filter(([, value]) => value !== undefined)
    })
  }

  get(table: Table, key: RecordKey): Promise<unknown> {
    return this.#inTurn(table, () => this.#value(table, key))
  }

  change<Result>(
    table: Table,
    keys: ReadonlyArray<RecordKey>,
    work: (writer: TableWriter, stored: Array<unknown>) => Result,
  ): Promise<Result> {
    return this.#inTurn(table, async (shared) => {
      const stored = await Promise.all(keys.map((key) => this.#value(table, key)))
      const steps: Array<() => unknown> = []
      const result = work(this.#writer(table, shared, steps), stored)
      for (const step of steps) await step()
      return result
    })
  }

  sweep(table: Table, isKept?: (value: unknown) => boolean): Promise<void> {
    return this.#inTurn(table, async () => {
      for (const key of await this.#keys(table)) {
        if (isKept?.((await this.#entry(table, key))[1])) continue
        await this.#storage.removeItem(this.#itemKey(table, key))
      }
    })
  }

  close(): void {
    openDatabases.delete(this)
  }

  /** Deletes everything, and tells its user. */
  async wipe(): Promise<void> {
    const swept = [this.sweep('queries'), this.sweep('writes')]
    this.isWiped = true
    this.close()
    this.#onWipe()
    await Promise.all(swept)
  }

  #inTurn<Result>(table: Table, work: (shared: SharedTable) => Promise<Result>): Promise<Result> {
    if (!openDatabases.has(this)) return Promise.reject(closedError(this.name))
    const ofStorage = tables.get(this.#given) ?? new Map<string, SharedTable>()
    const id = resourceName(this.name, table)
    const shared = ofStorage.get(id) ?? { lastTurn: Promise.resolve() }
    tables.set(this.#given, ofStorage.set(id, shared))
    const done = shared.lastTurn.then(() => work(shared))
    shared.lastTurn = done.then(noop, noop)
    return done
  }

  #writer(table: Table, shared: SharedTable, steps: Array<() => unknown>): TableWriter {
    const set = (key: RecordKey, text: string) =>
      this.#storage.setItem(this.#itemKey(table, key), text)
    return {
      delete: (key) => void steps.push(() => this.#storage.removeItem(this.#itemKey(table, key))),
      put(key, value) {
        const text = encode(value)
        steps.push(() => set(key, text))
      },
      add: (value) => {
        const text = encode(value)
        let key: number
        steps.push(async () => set((key = await this.#nextNumber(table, shared)), text))
        return () => key
      },
    }
  }

  async #nextNumber(table: Table, shared: SharedTable): Promise<number> {
    if (shared.lastNumber === undefined) await this.#keysIn(table, { after: 0 }, shared)
    let key = shared.lastNumber! + 1
    // Another object over the same data, as after a hot reload, may have taken it.
    while ((await this.#value(table, key)) !== undefined) key++
    return (shared.lastNumber = key)
  }

  /** Listing costs as much as the whole storage, so later numbers are counted instead. */
  async #keysIn(table: Table, range: KeyRange, shared: SharedTable): Promise<Array<RecordKey>> {
    if (range === 'named') return (await this.#keys(table)).filter((key) => typeof key === 'string')
    const { after } = range
    if (after > 0 && shared.lastNumber !== undefined) {
      return Array.from({ length: shared.lastNumber - after }, (_, index) => after + index + 1)
    }
    const numbers = (await this.#keys(table)).filter((key) => typeof key === 'number')
    numbers.sort((one, other) => one - other)
    shared.lastNumber = Math.max(shared.lastNumber ?? 0, numbers[numbers.length - 1] ?? 0)
    return numbers.filter((key) => key > after)
  }

  async #keys(table: Table): Promise<Array<RecordKey>> {
    const prefix = `${resourceName('storage', this.name, table).slice(0, -1)},`
    return (await this.#storage.getAllKeys())
      .filter((itemKey) => itemKey.startsWith(prefix))
      .map((itemKey) => JSON.parse(itemKey.slice(prefix.length, -1)))
  }

  async #entry(table: Table, key: RecordKey): Promise<Entry> {
    return [key, await this.#value(table, key)]
  }

  async #value(table: Table, key: RecordKey): Promise<unknown> {
    try {
      return decode(await this.#storage.getItem(this.#itemKey(table, key)))
    } catch (error) {
      // Android cannot read a very large item back. A query is fetched again; a write must wait.
      if (table === 'queries') return LOST
      throw error
    }
  }

  #itemKey(table: Table, key: RecordKey): string {
    return resourceName('storage', this.name, table, key)
  }
}

/** Wipes a name in this storage, and in any other in which it is open. */
export async function wipeKeyValue(name: string, storage?: KeyValueStorage): Promise<void> {
  const databases = [...openDatabases].filter((database) => database.name === name)
  if (storage) databases.push(new KeyValueDatabase(name, storage, noop))
  await Promise.all(
    databases.map(async (database) => openDatabases.has(database) && database.wipe()),
  )
}
