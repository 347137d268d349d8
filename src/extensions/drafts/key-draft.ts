import type { QueryClient } from '../../core/index.js'
import {
  type AnyQuery,
  currentFetch,
  hasOverlay,
  type Session,
  sessionOf,
  shownData,
} from '../../core/hooks.js'
import { formerHashOf } from '../../core/toolkit.js'
import { checkOption } from '../common/check-option.js'
import { isEqual } from '../common/equality.js'
import { knownIdsOf } from '../common/known-ids.js'
import type { SchemaIssue } from '../common/standard-schema.js'
import { Autosave } from './autosave.js'
import { cacheSaved } from './cache-saved.js'
import { DraftConflictError } from './conflicts.js'
import type { DraftActions, DraftOptions } from './draft-options.js'
import type { Sent } from './echoes.js'
import { withEditedRowsOnly } from './edited-rows.js'
import { type Arrival, Edits, type Saved } from './edits.js'
import { History } from './history.js'
import { ItemIndex } from './item-index.js'
import { renameKnownIds } from './new-rows.js'
import type { DraftPath } from './paths.js'
import { ProvisionalMatches } from './provisional-matches.js'
import { resumedReply, resumedRun, watchResumedSaves } from './resumed-save.js'
import { isRefusal } from './save-mutation.js'
import { Saver } from './saver.js'
import { StorageSlot } from './storage-slot.js'
import { InvalidDraftError, Validation } from './validation.js'

export type KeyDraftOptions<Data> = DraftOptions<Data, any, any> & { queryHash: string }

export interface Owner<Data> {
  onChange(draft: KeyDraft<Data>): void
  /** The draft that stands for this one's key now. A late callback may hold a dropped one. */
  successorOf(draft: KeyDraft<Data>): KeyDraft<Data>
}

/** A form that is no longer shown gives up after so many failures, about two minutes' worth. */
const MOST_FAILURES_UNSEEN = 8

/** A save with an empty reply is cached as it was sent. The next form must expect its echo too. */
const acceptedSaves = /* @__PURE__ */ new WeakMap<AnyQuery, Sent | undefined>()

/** One form's draft of one key, for one session: its edits, and what keeps and sends them. */
export class KeyDraft<Data> {
  options: KeyDraftOptions<Data>
  owner: Owner<Data>
  /** Undefined until there is data to edit. */
  edits: Edits | undefined
  isMounted = false
  /** Whether it has been edited or saved, and so is more than a copy of the cache and storage. */
  isTouched = false
  readonly actions: DraftActions<Data> = {
    update: (change) => this.#act((draft) => draft.#update(change)),
    reset: () => this.#act((draft) => draft.#reset()),
    resolve: (path, side) => this.#act((draft) => draft.#resolve(path, side)),
    undo: () => this.#act((draft) => draft.#step('undo')),
    redo: () => this.#act((draft) => draft.#step('redo')),
    save: () => (this.isOver ? this : this.owner.successorOf(this)).saver.save() as Promise<Data>,
  }
  readonly #index = new ItemIndex((item) =>
    this.options.identify ? this.options.identify(item as never) : item.id,
  )
  readonly history = new History(this.#index)
  readonly saver: Saver
  readonly autosave = new Autosave({
    options: () => (this.isOver ? undefined : this.options.autosave),
    isReady: () => this.#isReadyToSend(),
    isBusy: () => this.saver.isBusy,
    save: () => void this.saver.save(),
  })
  readonly #client: QueryClient
  readonly #session: Session
  readonly #matches = new ProvisionalMatches(this.#index)
  readonly #validation = new Validation(() => this.#announce())
  #slot?: StorageSlot
  /** Edits that autosave need not send again: they are on their way, or were refused. */
  #offered?: Edits
  #subscriptions: Array<() => void> = []

  constructor(client: QueryClient, options: KeyDraftOptions<Data>, owner: Owner<Data>) {
    this.#client = client
    this.#session = sessionOf(client)
    this.owner = owner
    this.options = options
    this.saver = new Saver(client, {
      options: () => this.options,
      isOver: () => this.isOver,
      edits: () => this.#loadedEdits('save'),
      validate: (value) => this.#validation.check(this.options.schema, value),
      onSend: (sent, writeId) => this.#onSend(sent, writeId),
      onReply: (sent, reply, wasReset) => this.#onReply(sent, reply, wasReset),
      onEnd: (sent, failure) => this.#onSaveEnd(sent, failure),
      onChange: () => this.#announce(),
    })
    this.#restore()
  }

  /** Its user has logged out. */
  get isOver(): boolean {
    return this.#session.isOver
  }

  get isModified(): boolean {
    return !!this.edits?.modifiedPaths.length
  }

  /** Whether a save is running, or is going to. */
  get isAtWork(): boolean {
    return this.saver.isSaving || this.autosave.isWaiting
  }

  get issues(): readonly SchemaIssue[] {
    void this.#validation.check(this.options.schema, this.edits?.mine)
    return this.#validation.issues
  }

  /** A reason for which a save was not sent ends with its cause. */
  get saveError(): unknown {
    const { error } = this.saver
    const isMended =
      (error instanceof DraftConflictError && !this.edits?.clashes.length) ||
      (error instanceof InvalidDraftError && this.issues.length === 0)
    if (isMended) this.saver.error = null
    return this.saver.error
  }

  /** Which stored edits are free to take is only certain now: another draft may have come or gone. */
  mount(): void {
    if (this.isMounted && (this.#slot || !this.options.storage)) return
    this.isMounted = true
    this.#restore()
    const slot = this.#slot
    if (!slot) return
    slot.hold()
    slot.onRealIds()
    this.#subscriptions = [
      knownIdsOf(this.#client).subscribe(() => slot.onRealIds()),
      watchResumedSaves(this.#client, () => {
        this.#takeResumedReply()
        this.#announce()
      }),
    ]
    this.#takeResumedReply()
  }

  unmount(): void {
    this.autosave.flush()
    this.isMounted = false
    this.#slot?.release()
    for (const unsubscribe of this.#subscriptions) unsubscribe()
  }

  /** Lets go of a draft whose session is over. The next draft of its key must not find its edits. */
  end(): void {
    if (this.isMounted || this.isTouched) this.#slot?.clear()
    this.autosave.stop()
    this.unmount()
  }

  /** Merges the cache's data, if it is new. */
  catchUp(): void {
    // Until the reply, what the server has made of a save cannot be told from another author's work.
    if (this.saver.awaitsReply || resumedRun(this.#client, this.edits)?.hasLeft) return
    const query = this.#query()
    const data = query && shownData(query)
    if (data === undefined) return
    if (!this.edits) return this.#set(Edits.of(data, this.#index, acceptedSaves.get(query!)))
    const { edits } = this
    const isProvisional = hasOverlay(query!)
    if (data !== edits.base) {
      const source = { isProvisional, isFetched: currentFetch(query!)?.isOver }
      const known = renameKnownIds(edits.mine, data, knownIdsOf(this.#client).all)
      this.#take(edits.merge(data, source, this.#matches.startFor(edits, data), known))
      if (isProvisional) this.#matches.note(edits, data)
    }
    if (!isProvisional) this.#matches.clear()
  }

  #query(): AnyQuery | undefined {
    return this.#client.getQueryCache().get(this.options.queryHash)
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
    if (this.isTouched) return
    const stored = this.#slot.read()
    this.edits = stored && new Edits(stored, this.#index)
  }

  #set(edits: Edits): void {
    const previous = this.edits
    this.edits = edits
    // A draft that has only been rendered so far may never mount, and must leave no trace.
    if (edits === previous || (!this.isMounted && !this.isTouched)) return
    if (edits.mayDifferFromServer) this.#slot?.write(edits)
    else if (previous?.mayDifferFromServer) this.#slot?.clear()
  }

  #take(arrival: Arrival): void {
    this.history.follow(this.edits!, arrival)
    this.#set(arrival.edits)
  }

  #announce(): void {
    this.owner.onChange(this)
  }

  #loadedEdits(action: string): Edits {
    this.catchUp()
    if (this.edits) return this.edits
    throw new Error(
      `Draft: ${action}() was called before ${this.options.queryHash} had loaded. Wait until \`value\` is defined.`,
    )
  }

  // Editing

  /** A late callback of one user must not edit the next user's draft. */
  #act(action: (draft: KeyDraft<Data>) => void): void {
    if (!this.isOver) action(this.owner.successorOf(this))
  }

  #commit(edits: Edits): void {
    this.isTouched = true
    this.#set(edits)
    this.autosave.onEdit()
    this.#announce()
  }

  #update(change: Data | ((current: Data) => Data)): void {
    const edits = this.#loadedEdits('update')
    const value =
      typeof change === 'function' ? (change as (current: unknown) => Data)(edits.mine) : change
    if (value === undefined) {
      throw new TypeError('Draft: update() got undefined. Give it the new value, or return that.')
    }
    if (value === edits.mine) return
    const next = edits.withValue(value)
    this.history.record(...withEditedRowsOnly(edits, next, this.#index))
    this.#commit(next)
  }

  #reset(): void {
    this.catchUp()
    if (!this.edits) return
    const { base, mine, clashes } = this.edits
    this.saver.onReset()
    this.#matches.clear()
    this.history.record(mine, base)
    this.history.cede(clashes.map(({ path }) => path))
    this.#commit(Edits.of(base, this.#index, this.edits.accepted))
  }

  #resolve(path: DraftPath, side: 'mine' | 'theirs'): void {
    const isSide = (value: unknown): boolean => value === 'mine' || value === 'theirs'
    checkOption('Draft', 'side', side, [isSide, "'mine' or 'theirs'"])
    const edits = this.#loadedEdits('resolve')
    const clash = edits.clashes.find((clash) => isEqual(clash.path, path))
    if (!clash) {
      throw new Error(`Draft: ${JSON.stringify(path)} is not the path of one of \`conflicts\`.`)
    }
    if (side === 'theirs') this.history.cede([path])
    this.#commit(edits.withResolved(clash, side))
  }

  #step(direction: 'undo' | 'redo'): void {
    this.catchUp()
    if (!this.edits || !(direction === 'undo' ? this.history.canUndo : this.history.canRedo)) return
    this.#commit(this.edits.withValue(this.history[direction](this.edits.mine)))
  }

  // Saving

  #isReadyToSend(): boolean {
    this.catchUp()
    const { edits } = this
    if (!edits?.mayDifferFromServer || edits.clashes.length > 0) return false
    const offered = this.#offered
    if (offered && edits.mine === offered.mine && edits.base === offered.base) return false
    const state = this.#query()?.state
    // Edits from storage first have to meet what the server has now.
    const isCurrent = state?.data !== undefined && state.fetchStatus !== 'fetching'
    if (!this.isTouched && (!isCurrent || resumedRun(this.#client, this.edits))) return false
    const verdict = this.#validation.check(this.options.schema, edits.mine)
    return verdict instanceof Promise || verdict.length === 0
  }

  #takeResumedReply(): void {
    const resumed = !this.isOver && resumedReply(this.#client, this.edits)
    if (resumed) this.#onReply(resumed.saved, resumed.reply, false)
  }

  #onSend(sent: Edits, writeId: string | undefined): void {
    this.isTouched = true
    this.#offered = sent
    this.#set(this.edits!.withSending(sent, writeId))
  }

  #onReply(sent: Saved, reply: unknown, wasReset: boolean): void {
    const arrival = this.edits!.mergeReply(sent, reply, wasReset)
    this.#matches.clear()
    this.#take(arrival)
    const query = this.#client.getQueryCache().build(this.#client, this.options)
    acceptedSaves.set(query, arrival.edits.accepted)
    knownIdsOf(this.#client).learn(arrival.realIds!)
    cacheSaved(this.#client, query, sent.base, arrival.edits.base, this.#index)
  }

  #onSaveEnd(sent: Edits, failure?: { error: unknown }): void {
    const isRefused =
      !!failure && (isRefusal(failure.error) || failure.error instanceof InvalidDraftError)
    const givesUp = !this.isMounted && this.autosave.failures >= MOST_FAILURES_UNSEEN
    this.#offered = isRefused || (failure && givesUp) ? sent : undefined
    if (isRefused) this.#set(this.edits!.withRefusal(sent))
    this.#takeResumedReply()
    this.catchUp()
    if (failure && !this.#offered) this.autosave.retryAfter(failure.error)
    else this.autosave.onSettled()
    this.#announce()
  }
}
