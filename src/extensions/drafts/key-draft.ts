import { noop, notifyManager, type QueryClient } from '../../core/index.js'
import { type AnyQuery, currentFetch, hasOverlay, invalidate, shownData } from '../../core/hooks.js'
import { formerHashOf } from '../../core/toolkit.js'
import { checkOption } from '../common/check-option.js'
import { isEqual } from '../common/equality.js'
import { DraftConflictError } from './conflicts.js'
import type { DraftActions, DraftOptions } from './draft-options.js'
import { Edits } from './edits.js'
import { ItemIndex } from './item-index.js'
import { merge } from './merge.js'
import type { DraftPath } from './paths.js'
import { ProvisionalMatches } from './provisional-matches.js'
import { StorageSlot } from './storage-slot.js'

export type KeyDraftOptions<Data> = DraftOptions<Data, any, any> & { queryHash: string }

interface Owner<Data> {
  onChange(): void
  /** The draft that stands for this key now. A late callback may hold the actions of a dropped one. */
  current(): KeyDraft<Data>
}

interface Save<Data> {
  sent: Edits
  /** What later edits count from: the value sent, unless the draft was reset since. */
  typedOver: unknown
  outcome: Promise<Data>
  next?: Promise<Data>
}

/** One observer's draft of one key: its edits, and their way to the server and to storage. */
export class KeyDraft<Data> {
  options: KeyDraftOptions<Data>
  /** Undefined until there is data to edit. */
  edits: Edits | undefined
  saveError: unknown = null
  readonly actions: DraftActions<Data> = {
    update: (change) => this.#owner.current().#update(change),
    reset: () => this.#owner.current().#reset(),
    resolve: (path, side) => this.#owner.current().#resolve(path, side),
    save: () => this.#owner.current().#save(),
  }
  readonly #client: QueryClient
  readonly #owner: Owner<Data>
  readonly #index = new ItemIndex((item) =>
    this.options.identify ? this.options.identify(item as never) : item.id,
  )
  readonly #matches = new ProvisionalMatches(this.#index)
  #slot?: StorageSlot
  #saving?: Save<Data>
  #isTouched = false
  #isMounted = false

  constructor(client: QueryClient, options: KeyDraftOptions<Data>, owner: Owner<Data>) {
    this.#client = client
    this.#owner = owner
    this.options = options
    this.#restore()
  }

  get isSaving(): boolean {
    return !!this.#saving
  }

  get isModified(): boolean {
    return !!this.edits?.modifiedPaths.length
  }

  /** Which stored edits are free to take is only certain now: another draft may have come or gone. */
  mount(): void {
    if (this.#isMounted && (this.#slot || !this.options.storage)) return
    this.#isMounted = true
    this.#restore()
    this.#slot?.hold()
  }

  unmount(): void {
    this.#isMounted = false
    this.#slot?.release()
  }

  /** Merges the cache's data, if it is new. */
  catchUp(): void {
    // Until a save ends, data that holds what it sent cannot be told from another author's.
    if (this.#saving) return
    const query = this.#client.getQueryCache().get(this.options.queryHash)
    const data = query && shownData(query)
    if (data === undefined) return
    this.#set(
      this.edits
        ? this.#matches.merge(this.edits, data, hasOverlay(query!))
        : new Edits({ base: data, mine: data, clashes: [] }, this.#index),
    )
  }

  #restore(): void {
    const { storage, queryKey, queryHash } = this.options
    if (!storage) return
    this.#slot ??= new StorageSlot(
      this.#client,
      storage,
      queryHash,
      formerHashOf(queryKey, queryHash),
    )
    if (this.#isTouched) return
    const stored = this.#slot.read()
    this.edits = stored ? new Edits(stored, this.#index) : this.edits?.withValue(this.edits.base)
  }

  #set(edits: Edits): void {
    if (edits === this.edits) return
    const wasModified = this.isModified
    this.edits = edits
    if (this.saveError instanceof DraftConflictError && edits.clashes.length === 0) {
      this.saveError = null
    }
    // A draft that has only been rendered so far may never mount, and must leave no trace.
    if (!this.#isMounted && !this.#isTouched) return
    if (this.isModified) this.#slot?.write(edits)
    else if (wasModified) this.#slot?.clear()
  }

  #commit(edits: Edits): void {
    this.#isTouched = true
    this.#set(edits)
    this.#owner.onChange()
  }

  #loadedEdits(action: string): Edits {
    this.catchUp()
    if (this.edits) return this.edits
    throw new Error(
      `Draft: ${action}() was called before ${this.options.queryHash} had loaded. Wait until \`value\` is defined.`,
    )
  }

  #update(change: Data | ((current: Data) => Data)): void {
    const edits = this.#loadedEdits('update')
    const value =
      typeof change === 'function' ? (change as (current: unknown) => Data)(edits.mine) : change
    if (value === undefined) {
      throw new TypeError('Draft: update() got undefined. Give it the new value, or return that.')
    }
    if (value !== edits.mine) this.#commit(edits.withValue(value))
  }

  #reset(): void {
    this.catchUp()
    if (!this.edits) return
    this.saveError = null
    this.#matches.clear()
    if (this.#saving) this.#saving.typedOver = this.edits.base
    this.#commit(this.edits.withValue(this.edits.base))
  }

  #resolve(path: DraftPath, side: 'mine' | 'theirs'): void {
    const isSide = (value: unknown): boolean => value === 'mine' || value === 'theirs'
    checkOption('Draft', 'side', side, [isSide, "'mine' or 'theirs'"])
    const edits = this.#loadedEdits('resolve')
    const clash = edits.clashes.find((clash) => isEqual(clash.path, path))
    if (!clash) {
      throw new Error(`Draft: ${JSON.stringify(path)} is not the path of one of \`conflicts\`.`)
    }
    this.#commit(edits.withResolved(clash, side))
  }

  #save(): Promise<Data> {
    const running = this.#saving
    let outcome: Promise<Data>
    if (!running) outcome = this.#startSave()
    else if (this.edits!.mine === running.sent.mine) outcome = running.outcome
    else {
      // Two saves at once could reach the server in either order.
      const again = (): Promise<Data> => this.#save()
      outcome = running.next ??= running.outcome.then(again, again)
    }
    // `saveError` shows a failure, so `onClick={save}` need not handle it.
    outcome.catch(noop)
    return outcome
  }

  async #startSave(): Promise<Data> {
    try {
      const sent = this.#loadedEdits('save')
      const { save } = this.options
      if (!save) throw new Error('Draft: save() needs the option `save`, which sends the value.')
      if (sent.conflicts.length > 0) throw new DraftConflictError(sent.conflicts)
      this.saveError = null
      this.#isTouched = true
      let finish!: (outcome: Promise<Data>) => void
      const outcome = new Promise<Data>((resolve) => (finish = resolve))
      finish(this.#send((this.#saving = { sent, typedOver: sent.mine, outcome }), save))
      this.#owner.onChange()
      return outcome
    } catch (error) {
      this.saveError = error
      this.#owner.onChange()
      throw error
    }
  }

  async #send(saving: Save<Data>, save: KeyDraftOptions<Data>['save'] & {}): Promise<Data> {
    const { sent } = saving
    try {
      const saved = ((await save(sent.mine as Data, { base: sent.base as Data })) ??
        sent.mine) as Data
      this.#matches.clear()
      this.#set(this.edits!.withSaved(sent, saved, saving.typedOver))
      this.#writeToCache(sent.base, saved)
      return saved
    } catch (error) {
      this.saveError = error
      throw error
    } finally {
      this.#saving = undefined
      this.catchUp()
      this.#owner.onChange()
    }
  }

  #writeToCache(base: unknown, saved: Data): void {
    const query: AnyQuery = this.#client.getQueryCache().build(this.#client, this.options)
    const { data: confirmed, isInvalidated } = query.state
    // Optimistic edits that showed in the base were saved with it, and would now apply twice.
    const data = hasOverlay(query) ? merge(base, saved, confirmed, this.#index).value : saved
    // A reply that came during the save, or is on its way, may be older than it or newer.
    const hasNews = confirmed !== undefined && ![base, data].some((it) => isEqual(it, confirmed))
    const owesRefetch = isInvalidated || hasNews || !!currentFetch(query)
    notifyManager.batch(() => {
      void query.cancel({ revert: true })
      query.setData(data, { manual: true })
      if (owesRefetch) void invalidate(this.#client, { queries: [query] })
    })
  }
}
