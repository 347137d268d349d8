import type { QueryClient } from '../../core/index.js'
import { report } from '../../core/toolkit.js'
import { decodeRecord, encodeLatest, encodeRecord, isFromNewerVersion } from './draft-record.js'
import type { EditsSnapshot } from './edits.js'
import { knownIdsOf } from '../common/known-ids.js'
import { replaceIds } from '../common/real-ids.js'
import { type DraftStorage, ITEM_PREFIX, noteItems } from '../common/stored-drafts.js'

/** The slots of the drafts that are mounted, by name. */
const heldSlots = /* @__PURE__ */ new WeakMap<QueryClient, Map<string, StorageSlot>>()

/**
 * Where one draft keeps its edits. Drafts of one key that are mounted together take numbered
 * slots, so that none sees or overwrites another's. No method throws: a failure is reported once.
 */
export class StorageSlot {
  readonly #client: QueryClient
  readonly #storage: DraftStorage
  readonly #queryHash: string
  readonly #formerHash: string | undefined
  readonly #held: Map<string, StorageSlot>
  readonly #reported = new Set<string>()
  #name = ''
  /** The text of the small item as this draft last saw it. Any other is another draft's doing. */
  #latest: string | null = null
  #record?: { id: string; base: unknown; sent: unknown }

  constructor(client: QueryClient, storage: DraftStorage, queryHash: string, formerHash?: string) {
    this.#client = client
    this.#storage = storage
    this.#queryHash = queryHash
    this.#formerHash = formerHash
    this.#held = heldSlots.get(client) ?? new Map()
    heldSlots.set(client, this.#held)
    noteItems(client, storage, [])
  }

  /** Moves to the first slot that no other draft holds, and returns the edits stored there. */
  read(): EditsSnapshot | undefined {
    return this.#attempt('cannot be read', () => {
      this.#moveToFirst((name) => this.#isUsable(name))
      this.#adoptFormerItems()
      const record = this.#storage.getItem(this.#name)
      if (record === null) return undefined
      this.#noteItems()
      const onCorrupt = (cause: unknown): void => this.#report('is corrupt', cause)
      try {
        return decodeRecord(record, this.#latest, onCorrupt)
      } catch (cause) {
        onCorrupt(cause)
        this.#removeItems()
        return undefined
      }
    })
  }

  write(edits: EditsSnapshot): void {
    this.#attempt('cannot be written, so the newest edits will not survive a reload', () => {
      if (!this.#isUntouched()) this.#recover()
      const { base, sent } = edits
      if (!this.#record || this.#record.base !== base || this.#record.sent !== sent) {
        const id = Math.random().toString(36).slice(2)
        this.#storage.setItem(this.#name, encodeRecord(id, edits))
        this.#record = { id, base, sent }
        this.#noteItems()
        this.#leavePointer()
      }
      const latest = encodeLatest(this.#record.id, edits)
      this.#storage.setItem(`${this.#name}:latest`, latest)
      this.#latest = latest
    })
  }

  /** Leaves edits alone that another tab or draft has stored since. */
  clear(): void {
    this.#attempt('cannot be removed', () => this.#isUntouched() && this.#removeItems())
  }

  /** After a reload the app knows only the real id, so the name with that id points here. */
  onRealIds(): void {
    this.#attempt('cannot be written', () => this.#latest !== null && this.#leavePointer())
  }

  hold(): void {
    if (!this.#held.has(this.#name)) this.#held.set(this.#name, this)
  }

  release(): void {
    if (this.#held.get(this.#name) === this) this.#held.delete(this.#name)
  }

  /** The item that points here from the name with real ids, if this name has temporary ones. */
  #pointerName(): string | undefined {
    const real = replaceIds(this.#name, knownIdsOf(this.#client).all)
    return real === this.#name ? undefined : `${real}:former`
  }

  #leavePointer(): void {
    const pointer = this.#pointerName()
    if (!pointer) return
    this.#storage.setItem(pointer, this.#name)
    noteItems(this.#client, this.#storage, [pointer])
  }

  /** This slot's name while its key had a temporary id, or under version 1's hash of the key. */
  #formerName(): string | undefined {
    const pointedAt = this.#storage.getItem(`${this.#name}:former`)
    if (pointedAt?.startsWith(ITEM_PREFIX)) return pointedAt
    return this.#formerHash && this.#name.slice(0, -this.#queryHash.length) + this.#formerHash
  }

  #adoptFormerItems(): void {
    const former = this.#formerName()
    if (!former || this.#held.has(former) || this.#storage.getItem(this.#name) !== null) return
    const suffixes = [':latest', '']
    for (const suffix of suffixes) {
      const item = this.#storage.getItem(former + suffix)
      if (item !== null) this.#storage.setItem(this.#name + suffix, item)
    }
    for (const suffix of suffixes) this.#storage.removeItem(former + suffix)
    this.#storage.removeItem(`${this.#name}:former`)
    this.#latest = this.#storage.getItem(`${this.#name}:latest`)
  }

  #noteItems(): void {
    noteItems(this.#client, this.#storage, [this.#name, `${this.#name}:latest`])
  }

  #isUntouched(): boolean {
    return this.#name !== '' && this.#storage.getItem(`${this.#name}:latest`) === this.#latest
  }

  /** Another tab's record is written over, as the last edit wins. Another draft's here is not. */
  #recover(): void {
    this.#record = undefined
    if (this.#name !== '' && this.#isUsable(this.#name)) return
    this.#moveToFirst((name) => this.#isUsable(name) && this.#storage.getItem(name) === null)
  }

  #moveToFirst(fits: (name: string) => boolean): void {
    const nameOf = (slot: number): string => `${ITEM_PREFIX}${slot}:${this.#queryHash}`
    let slot = 0
    while (!fits(nameOf(slot))) slot++
    const wasHeld = this.#held.get(this.#name) === this
    this.release()
    this.#name = nameOf(slot)
    this.#latest = this.#storage.getItem(`${this.#name}:latest`)
    this.#record = undefined
    if (wasHeld) this.hold()
  }

  #isUsable(name: string): boolean {
    if ((this.#held.get(name) ?? this) !== this) return false
    const isNewer = isFromNewerVersion(this.#storage.getItem(name))
    if (isNewer) this.#report('is from a newer version of Freshet, and is left alone')
    return !isNewer
  }

  #removeItems(): void {
    this.#storage.removeItem(this.#name)
    this.#storage.removeItem(`${this.#name}:latest`)
    const pointer = this.#pointerName()
    if (pointer) this.#storage.removeItem(pointer)
    this.#latest = null
    this.#record = undefined
  }

  #attempt<Result>(problem: string, work: () => Result): Result | undefined {
    try {
      return work()
    } catch (cause) {
      this.#report(problem, cause)
      return undefined
    }
  }

  #report(problem: string, cause?: unknown): void {
    if (this.#reported.has(problem)) return
    this.#reported.add(problem)
    report(new Error(`The stored draft of ${this.#queryHash} ${problem}.`, { cause }))
  }
}
