import {
  type DefaultedQueryObserverOptions,
  type DefaultError,
  type QueryClient,
  type QueryKey,
  QueryObserver,
  type QueryObserverResult,
} from '../../core/index.js'
import { watchSessions } from '../../core/hooks.js'
import { copyKey, hasSameFields, Subscribable } from '../../core/toolkit.js'
import { expose } from '../common/inspection.js'
import {
  checkDraftOptions,
  type DraftActions,
  type DraftOptions,
  type DraftResult,
} from './draft-options.js'
import { KeyDraft, type KeyDraftOptions, type Owner } from './key-draft.js'
import { leave, leftDraft } from './left-drafts.js'

type Defaulted<Data, Failure, Key extends QueryKey> = DraftOptions<Data, Failure, Key> &
  DefaultedQueryObserverOptions<Data, Failure, Data, Data, Key>

const none: readonly never[] = []

/**
 * Follows a query, and holds local edits of its data. They stay out of the cache until they are
 * saved, and what the server changes meanwhile is merged in.
 */
export class DraftObserver<
  Data = unknown,
  Failure = DefaultError,
  Key extends QueryKey = QueryKey,
> extends Subscribable<(result: DraftResult<Data, Failure>) => void> {
  /** These act on whichever key the observer has when they are called. */
  readonly actions: DraftActions<Data> = {
    update: (change) => this.#current().actions.update(change),
    reset: () => this.#current().actions.reset(),
    resolve: (path, side) => this.#current().actions.resolve(path, side),
    save: () => this.#current().actions.save(),
    undo: () => this.#current().actions.undo(),
    redo: () => this.#current().actions.redo(),
  }
  /** @internal For adapters, which suspend and throw errors as they do for a query. */
  readonly queryObserver: QueryObserver<Data, Failure, Data, Data, Key>
  readonly #client: QueryClient
  /** By query hash: the current key's draft, and those that were left with something to lose. */
  readonly #drafts = new Map<string, KeyDraft<Data>>()
  readonly #owner: Owner<Data> = {
    onChange: (draft) => draft === this.#draft && this.#refresh(),
    successorOf: (draft) => this.#draftFor(draft.options),
  }
  #options: KeyDraftOptions<Data>
  #draft: KeyDraft<Data>
  #result!: DraftResult<Data, Failure>
  #subscriptions: Array<() => void> = []

  constructor(client: QueryClient, options: DraftOptions<Data, Failure, Key>) {
    super()
    this.#client = client
    const defaulted = this.#withDefaults(options)
    this.queryObserver = new QueryObserver(client, defaulted)
    this.#draft = this.#draftFor(defaulted)
    this.#options = this.#draft.options
    this.#updateResult()
  }

  getCurrentResult(): DraftResult<Data, Failure> {
    if (this.#draft.isOver) this.#refresh()
    return this.#result
  }

  setOptions(options: DraftOptions<Data, Failure, Key>): void {
    const defaulted = this.#withDefaults(options)
    const draft = this.#draftFor(defaulted)
    const previous = this.#draft
    this.#options = draft.options = { ...defaulted, queryKey: draft.options.queryKey }
    this.#draft = draft
    if (draft !== previous) {
      previous.autosave.flush()
      this.#dropIdleDrafts()
    }
    if (this.hasListeners()) draft.mount()
    this.queryObserver.setOptions(defaulted)
    this.#updateResult()
  }

  /** The result that these options will give once they are set. For rendering ahead of that. */
  getOptimisticResult(options: DraftOptions<Data, Failure, Key>): DraftResult<Data, Failure> {
    const defaulted = this.#withDefaults(options)
    const query = this.queryObserver.getOptimisticResult(defaulted)
    return (this.#result = this.#describe(this.#draftFor(defaulted), query))
  }

  protected override onFirstListener(): void {
    this.#endOldDrafts()
    for (const { options } of [...this.#drafts.values()]) this.#draftFor(options).mount()
    this.#subscriptions = [
      this.queryObserver.subscribe(() => this.#updateResult()),
      watchSessions(this.#client, () => this.#refresh()),
      expose(this.#client, 'drafts', () => [...this.#drafts.values()].filter((it) => !it.isOver)),
    ]
    this.#refresh()
  }

  protected override onNoListeners(): void {
    // First, while the query still shows whether it is fetching.
    for (const draft of this.#drafts.values()) {
      if (draft.owner === this.#owner) leave(this.#client, draft)
    }
    for (const unsubscribe of this.#subscriptions) unsubscribe()
  }

  #withDefaults(options: DraftOptions<Data, Failure, Key>): Defaulted<Data, Failure, Key> {
    checkDraftOptions(options)
    // The client's defaults may set either, and a draft needs to hear all about all of the data.
    const whole = { select: undefined, notifyOnChangeProps: 'all' } as const
    return { ...this.#client.defaultQueryOptions(options), ...whole }
  }

  /** This form's own draft of a key, or else one that another form has left in the middle of a save. */
  #draftFor(options: KeyDraftOptions<Data>): KeyDraft<Data> {
    const { queryHash } = options
    let draft = this.#drafts.get(queryHash)
    if (draft?.isOver) this.#endOldDrafts()
    if (draft?.isOver || (draft?.isMounted && draft.owner !== this.#owner)) draft = undefined
    const left = draft?.isMounted || draft?.isTouched ? undefined : leftDraft(this.#client, options)
    if (left) left.options = { ...options, queryKey: left.options.queryKey }
    draft =
      left ??
      draft ??
      new KeyDraft(this.#client, { ...options, queryKey: copyKey(options.queryKey) }, this.#owner)
    draft.owner = this.#owner
    this.#drafts.set(queryHash, draft)
    return draft
  }

  #endOldDrafts(): void {
    for (const [queryHash, draft] of this.#drafts) {
      if (!draft.isOver) continue
      draft.end()
      this.#drafts.delete(queryHash)
    }
  }

  #dropIdleDrafts(): void {
    for (const [queryHash, draft] of this.#drafts) {
      if (draft === this.#draft || draft.edits?.mayDifferFromServer || draft.isAtWork) continue
      if (draft.owner === this.#owner) draft.unmount()
      this.#drafts.delete(queryHash)
    }
  }

  /** The current key's draft, which a log-out or another form may have replaced. */
  #current(): KeyDraft<Data> {
    this.#draft = this.#draftFor(this.#options)
    if (this.hasListeners()) this.#draft.mount()
    return this.#draft
  }

  #refresh(): void {
    this.queryObserver.updateResult()
    this.#updateResult()
  }

  #updateResult(): void {
    const draft = this.#current()
    const result = this.#describe(draft, this.queryObserver.getCurrentResult())
    if (draft.isMounted) draft.autosave.review()
    if (result === this.#result) return
    this.#result = result
    this.emit(result)
  }

  /** Gives the last result again if nothing has changed. */
  #describe(
    draft: KeyDraft<Data>,
    query: QueryObserverResult<Data, Failure>,
  ): DraftResult<Data, Failure> {
    draft.catchUp()
    const last = this.#result as DraftResult<Data, Failure> | undefined
    const { edits } = draft
    // A placeholder may be another key's data, which must not be edited and saved as this one's.
    const isLoaded = !!edits && query.data !== undefined && !query.isPlaceholderData
    const isSameTime = last?.lastFetched?.getTime() === query.dataUpdatedAt
    const result: DraftResult<Data, Failure> = {
      value: isLoaded ? (edits.mine as Data) : undefined,
      isModified: draft.isModified,
      modifiedPaths: draft.isModified ? edits!.modifiedPaths : none,
      lastFetched: isLoaded
        ? isSameTime
          ? last.lastFetched
          : new Date(query.dataUpdatedAt)
        : null,
      conflicts: edits?.conflicts.length ? (edits.conflicts as never) : none,
      issues: draft.issues,
      canUndo: draft.history.canUndo,
      canRedo: draft.history.canRedo,
      isSaving: draft.saver.isSaving,
      saveError: draft.saveError as Failure | null,
      query,
      ...draft.actions,
    }
    return last && hasSameFields(result, last) ? last : result
  }
}
