import type { DefaultError, InfiniteData, QueryKey } from '../../../core/index.js'
import { infiniteQueryKind } from '../../common/observer-kinds.js'
import { inContext } from '../binding/injection-context.js'
import type { InjectorOption } from '../binding/injection-context.js'
import { bindQuery } from './bind-query.js'
import type {
  CreateInfiniteQueryOptions,
  DefinedInitialDataInfiniteOptions,
} from './infinite-query-options.js'
import type {
  CreateInfiniteQueryResult,
  DefinedCreateInfiniteQueryResult,
} from './query-results.js'

/** The second argument of `injectInfiniteQuery`. */
export interface InjectInfiniteQueryOptions extends InjectorOption {}

/** Follows a query that loads page by page, with a signal for each field of its result. */
export function injectInfiniteQuery<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  getOptions: () => DefinedInitialDataInfiniteOptions<Page, Failure, Data, Key, PageParam>,
  options?: InjectInfiniteQueryOptions,
): DefinedCreateInfiniteQueryResult<Data, Failure>
export function injectInfiniteQuery<
  Page,
  Failure = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  PageParam = unknown,
>(
  getOptions: () => CreateInfiniteQueryOptions<Page, Failure, Data, Key, PageParam>,
  options?: InjectInfiniteQueryOptions,
): CreateInfiniteQueryResult<Data, Failure>
export function injectInfiniteQuery(
  getOptions: () => unknown,
  options?: InjectInfiniteQueryOptions,
): unknown {
  return inContext(injectInfiniteQuery, options?.injector, () =>
    bindQuery(infiniteQueryKind, getOptions),
  )
}
