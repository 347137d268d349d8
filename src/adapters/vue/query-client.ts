import { queuePostFlushCb, ref } from 'vue'
import type { Ref } from 'vue'
import type * as Core from '../../core/index.js'
import type { DefaultError, QueryKey } from '../../core/index.js'
import { MutationCache, QueryCache } from './caches.js'
import { FetchingClient } from './fetching-client.js'
import type { MaybeRefDeep, MaybeRefOrGetter } from './reactive-types.js'
import type { Reactive, ShallowOption } from './reactive-types.js'
import { unwrapFilters, unwrapKey, unwrapMutationKey, unwrapMutationOptions } from './unwrap.js'
import { unwrapOptions, unwrapQueryDefaults } from './unwrap.js'

type DefaultOptions = Core.DefaultOptions & { queries?: ShallowOption; mutations?: ShallowOption }

export type VueQueryClientConfig = Omit<Core.QueryClientConfig, 'defaultOptions'> & {
  /**
   * Options for every query and mutation. Their own options, and the defaults for their key, come
   * first.
   */
  defaultOptions?: DefaultOptions
}

type Update<Data> = Core.Updater<Data | undefined, Data | undefined>

/** The core's `QueryClient`, with refs and getters allowed in keys, filters and options. */
export class QueryClient extends FetchingClient {
  /** True while the plugin's `clientPersister` restores. Queries wait for it. */
  isRestoring?: Ref<boolean> = ref(false)

  constructor(config: VueQueryClientConfig = {}) {
    super({
      ...config,
      queryCache: config.queryCache ?? new QueryCache(),
      mutationCache: config.mutationCache ?? new MutationCache(),
    })
  }

  override isFetching(filters?: Reactive<Omit<Core.QueryFilters, 'fetchStatus'>>): number {
    return super.isFetching(unwrapFilters(filters))
  }

  override isMutating(filters?: Reactive<Omit<Core.MutationFilters<any, any>, 'status'>>): number {
    return super.isMutating(unwrapFilters(filters))
  }

  override getQueryData<
    Fetched = unknown,
    Key extends QueryKey = QueryKey,
    Data = Core.InferDataFromTag<Fetched, Key>,
  >(queryKey: MaybeRefOrGetter<Key>): Data | undefined {
    return super.getQueryData<Fetched, Key, Data>(unwrapKey(queryKey))
  }

  override getQueriesData<Data = unknown>(
    filters: Reactive<Core.QueryFilters>,
  ): Array<[QueryKey, Data | undefined]> {
    return super.getQueriesData(unwrapFilters<Core.QueryFilters>(filters))
  }

  override getQueryState<
    Fetched = unknown,
    Failure = DefaultError,
    Key extends QueryKey = QueryKey,
    Data = Core.InferDataFromTag<Fetched, Key>,
    TaggedFailure = Core.InferErrorFromTag<Failure, Key>,
  >(queryKey: MaybeRefOrGetter<Key>): Core.QueryState<Data, TaggedFailure> | undefined {
    return super.getQueryState<Fetched, Failure, Key, Data, TaggedFailure>(unwrapKey(queryKey))
  }

  override setQueryData<
    Fetched = unknown,
    Key extends QueryKey = QueryKey,
    Data = Core.InferDataFromTag<Fetched, Key>,
  >(
    queryKey: MaybeRefOrGetter<Key>,
    updater: Core.Updater<
      Core.InferDataFromTag<NoInfer<Fetched>, Key> | undefined,
      (Data extends unknown ? NoInfer<Data> : never) | undefined
    >,
    options?: Reactive<Core.SetDataOptions>,
  ): NoInfer<Data> | undefined {
    return super.setQueryData<Fetched, Key, Data>(
      unwrapKey(queryKey),
      updater,
      unwrapOptions(options),
    )
  }

  override setQueriesData<Data>(
    filters: Reactive<Core.QueryFilters>,
    updater: Update<Data>,
    options?: Reactive<Core.SetDataOptions>,
  ): Array<[QueryKey, Data | undefined]> {
    return super.setQueriesData<Data>(unwrapFilters(filters), updater, unwrapOptions(options))
  }

  override removeQueries<Key extends QueryKey = QueryKey>(
    filters?: Reactive<Core.QueryFilters<Key>>,
  ): void {
    super.removeQueries(unwrapFilters<Core.QueryFilters>(filters))
  }

  override resetQueries<Key extends QueryKey = QueryKey>(
    filters?: Reactive<Core.QueryFilters<Key>>,
    options?: Reactive<Core.ResetOptions>,
  ): Promise<void> {
    return super.resetQueries(unwrapFilters<Core.QueryFilters>(filters), unwrapOptions(options))
  }

  override cancelQueries<Key extends QueryKey = QueryKey>(
    filters?: Reactive<Core.QueryFilters<Key>>,
    options?: Reactive<Core.CancelOptions>,
  ): Promise<void> {
    return super.cancelQueries(unwrapFilters<Core.QueryFilters>(filters), unwrapOptions(options))
  }

  override refetchQueries<Key extends QueryKey = QueryKey>(
    filters?: Reactive<Core.RefetchQueryFilters<Key>>,
    options?: Reactive<Core.RefetchOptions>,
  ): Promise<void> {
    return super.refetchQueries(unwrapFilters<Core.QueryFilters>(filters), unwrapOptions(options))
  }

  override invalidateQueries<Key extends QueryKey = QueryKey>(
    filters?: Reactive<Core.InvalidateQueryFilters<Key>>,
    options?: Reactive<Core.InvalidateOptions>,
  ): Promise<void> {
    return super.invalidateQueries(
      unwrapFilters<Core.InvalidateQueryFilters>(filters),
      unwrapOptions(options),
    )
  }

  override setDefaultOptions(options: MaybeRefDeep<DefaultOptions>): void {
    super.setDefaultOptions(unwrapOptions(options))
  }

  override setQueryDefaults<
    Fetched = unknown,
    Failure = DefaultError,
    Data = Fetched,
    Cached = Fetched,
  >(
    queryKey: MaybeRefOrGetter<QueryKey>,
    options: Reactive<
      Omit<Core.QueryObserverOptions<Fetched, Failure, Data, Cached>, 'queryKey'> & ShallowOption
    >,
  ): void {
    super.setQueryDefaults(unwrapKey(queryKey), unwrapQueryDefaults(options))
  }

  override getQueryDefaults(
    queryKey: MaybeRefOrGetter<QueryKey>,
  ): ReturnType<Core.QueryClient['getQueryDefaults']> {
    return super.getQueryDefaults(unwrapKey(queryKey))
  }

  override setMutationDefaults<
    Data = unknown,
    Failure = DefaultError,
    Variables = void,
    Context = unknown,
  >(
    mutationKey: MaybeRefOrGetter<Core.MutationKey>,
    options: Reactive<
      Core.MutationObserverOptions<Data, Failure, Variables, Context> & ShallowOption
    >,
  ): void {
    super.setMutationDefaults(
      unwrapMutationKey(mutationKey),
      unwrapMutationOptions<object>(options),
    )
  }

  override getMutationDefaults(
    mutationKey: MaybeRefOrGetter<Core.MutationKey>,
  ): Core.MutationObserverOptions<any, any, any, any> {
    return super.getMutationDefaults(unwrapMutationKey(mutationKey))
  }

  /** @internal As on the peer's Vue client, an invalidation does not call `refetchQueries`. */
  protected override invalidatesThroughRefetch(): boolean {
    return false
  }

  /**
   * @internal Refetches at the end of Vue's next flush. A key that changes in this tick has moved on by then, so its
   * old entry is not fetched by a function that reads the new refs.
   */
  protected override refetchInvalidated(refetch: () => Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      queuePostFlushCb(() => {
        // An error that escaped here would keep Vue from running its other callbacks.
        try {
          resolve(refetch())
        } catch (error) {
          reject(error)
        }
      })
    })
  }
}
