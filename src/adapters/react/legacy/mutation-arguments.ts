import type { MutationObserverOptions, QueryClient } from '../../../core/index.js'
import { arrayKey, isKey, withCurrentNames, type Loose, type QueryKey } from './query-arguments.js'

export interface UseMutationOptions<
  Data = unknown,
  Failure = unknown,
  Variables = void,
  Context = unknown,
> extends Omit<MutationObserverOptions<Data, Failure, Variables, Context>, 'mutationKey'> {
  /** Names the write, for filters, `setMutationDefaults` and storage. */
  mutationKey?: QueryKey
  /** The old name of `gcTime`: milliseconds that an unused entry stays. By default 5 minutes. */
  cacheTime?: number
  /** The old name of `throwOnError`. */
  useErrorBoundary?: boolean | ((error: Failure) => boolean)
}

/** Reads `(key?, mutationFn?, options?)`, and returns today's options. */
export function readMutationArguments(
  client: QueryClient,
  args: unknown[],
): MutationObserverOptions {
  const given: Loose = {}
  // Later arguments are applied first, so that a positional one wins over an option.
  for (const arg of [...args].reverse()) {
    if (isKey(arg)) given.mutationKey = arg
    else if (typeof arg === 'function') given.mutationFn = arg
    else Object.assign(given, arg)
  }
  if (given.mutationKey) given.mutationKey = arrayKey(given.mutationKey)
  const options = client.defaultMutationOptions<MutationObserverOptions>(withCurrentNames(given))
  const { mutationFn, networkMode = 'offlineFirst' } = options
  // It was called with the variables alone, so `axios.post` and the like must not get a context.
  return {
    ...options,
    networkMode,
    mutationFn:
      mutationFn &&
      ((variables) => (mutationFn as (variables: unknown) => Promise<unknown>)(variables)),
  }
}
