import type { DefaultError, QueryKey } from '../../../core/index.js'
import { queryKind } from '../../common/observer-kinds.js'
import { inContext } from '../binding/injection-context.js'
import type { InjectorOption } from '../binding/injection-context.js'
import { bindQuery } from './bind-query.js'
import type { CreateQueryOptions, DefinedInitialDataOptions } from './query-options.js'
import type { CreateQueryResult, DefinedCreateQueryResult } from './query-results.js'

/** The second argument of `injectQuery`. */
export interface InjectQueryOptions extends InjectorOption {}

/**
 * Follows a query, with a signal for each field of its result. The options may read signals and inputs.
 * @example note = injectQuery(() => ({ queryKey: ['note', this.id()], queryFn: () => getNote(this.id()) }))
 */
export function injectQuery<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  getOptions: () => DefinedInitialDataOptions<Fetched, Failure, Data, Key>,
  options?: InjectQueryOptions,
): DefinedCreateQueryResult<Data, Failure>
export function injectQuery<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  getOptions: () => CreateQueryOptions<Fetched, Failure, Data, Key>,
  options?: InjectQueryOptions,
): CreateQueryResult<Data, Failure>
export function injectQuery(getOptions: () => unknown, options?: InjectQueryOptions): unknown {
  return inContext(injectQuery, options?.injector, () => bindQuery(queryKind, getOptions))
}
