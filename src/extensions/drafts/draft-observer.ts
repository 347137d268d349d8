import {
  type DefaultedQueryObserverOptions,
  type DefaultError,
  noop,
  type QueryClient,
  type QueryKey,
  QueryObserver,
  type QueryObserverResult,
} from '../../core/index.js'
import { copyKey, hasSameFields, Subscribable } from '../../core/toolkit.js'
import {
  checkDraftOptions,
  type DraftActions,
  type DraftOptions,
  type DraftResult,
} from './draft-options.js'
import { KeyDraft } from './key-draft.js'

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
    update: (change) => this.#draft.actions.update(change),
    reset: () => this.#draft.actions.reset(),
    resolve: (path, side) => this.#draft.actions.resolve(path, side),
    save: () => this.#draft.actions.save(),
  }
  /** @internal For adapters, which suspend and throw errors as they do for a query. */
  readonly queryObserver: QueryObserver<Data, Failure, Data, Data, Key>
  readonly #client: QueryClient
  /** By query hash: the current key's draft, and those that were left with something to lose. */
  readonly #drafts = new Map<string, KeyDraft<Data>>()
  #draft: KeyDraft<Data>
  #result!: DraftResult<Data, Failure>
  #stopFollowing: () => void = noop

  constructor(client: QueryClient, options: DraftOptions<Data, Failure, Key>) {
    super()
    this.#client = client
    const defaulted = this.#withDefaults(options)
    this.queryObserver = new QueryObserver(client, defaulted)
    this.#draft = this.#draftFor(defaulted)
    this.#updateResult()
  }

  getCurrentResult(): DraftResult<Data, Failure> {
    return this.#result
  }

  setOptions(options: DraftOptions<Data, Failure, Key>): void {
    const defaulted = this.#withDefaults(options)
    const draft = this.#draftFor(defaulted)
    const hasMoved = draft !== this.#draft
    draft.options = { ...defaulted, queryKey: draft.options.queryKey }
    this.#draft = draft
    if (hasMoved) this.#dropIdleDrafts()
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
    for (const draft of this.#drafts.values()) draft.mount()
    this.#stopFollowing = this.queryObserver.subscribe(() => this.#updateResult())
    this.#refresh()
  }

  protected override onNoListeners(): void {
    this.#stopFollowing()
    for (const draft of this.#drafts.values()) draft.unmount()
  }

  #withDefaults(options: DraftOptions<Data, Failure, Key>): Defaulted<Data, Failure, Key> {
    checkDraftOptions(options)
    // The client's defaults may set either, and a draft needs to hear all about all of the data.
    const whole = { select: undefined, notifyOnChangeProps: 'all' } as const
    return { ...this.#client.defaultQueryOptions(options), ...whole }
  }

  #draftFor(options: Defaulted<Data, Failure, Key>): KeyDraft<Data> {
    const { queryHash } = options
    const known = this.#drafts.get(queryHash)
    if (known) return known
    const ownOptions = { ...options, queryKey: copyKey(options.queryKey) }
    const draft: KeyDraft<Data> = new KeyDraft(this.#client, ownOptions, {
      onChange: () => draft === this.#draft && this.#refresh(),
      current: () => this.#draftFor(draft.options as typeof options),
    })
    this.#drafts.set(queryHash, draft)
    return draft
  }

  #dropIdleDrafts(): void {
    for (const [queryHash, draft] of this.#drafts) {
      if (draft === this.#draft || draft.isModified || draft.isSaving) continue
      draft.unmount()
      this.#drafts.delete(queryHash)
    }
  }

  #refresh(): void {
    this.queryObserver.updateResult()
    this.#updateResult()
  }

  #updateResult(): void {
    const result = this.#describe(this.#draft, this.queryObserver.getCurrentResult())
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
    const isLoaded = query.data !== undefined && !query.isPlaceholderData
    const isSameTime = last?.lastFetched?.getTime() === query.dataUpdatedAt
    const result: DraftResult<Data, Failure> = {
      value: isLoaded ? (edits?.mine as Data) : undefined,
      isModified: draft.isModified,
      modifiedPaths: draft.isModified ? edits!.modifiedPaths : none,
      lastFetched: isLoaded
        ? isSameTime
          ? last.lastFetched
          : new Date(query.dataUpdatedAt)
        : null,
      conflicts: edits?.conflicts.length ? edits.conflicts : none,
      isSaving: draft.isSaving,
      saveError: draft.saveError as Failure | null,
      query,
      ...draft.actions,
    }
    return last && hasSameFields(result, last) ? last : result
  }
}
