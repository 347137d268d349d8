import { warnOfOddInvalidates } from '../misuse.js'
import type { AnyMutation } from './mutation.js'

/** Acts on the `invalidates` option. Some apps have their own by that name, which is left alone. */
export function invalidateAfter(mutation: AnyMutation, data: unknown, variables: unknown): void {
  const { options, context } = mutation
  if (!options.invalidates) return
  try {
    const keys =
      typeof options.invalidates === 'function'
        ? options.invalidates(data, variables)
        : options.invalidates
    if (keys === undefined) return
    if (!Array.isArray(keys) || !keys.every(Array.isArray)) throw keys
    // One pass, so that a query which two keys match is refetched once.
    const filters = keys.map((queryKey) => ({ queryKey }))
    const cache = context.client.getQueryCache()
    const queries = [...new Set(filters.flatMap((each) => cache.findAll(each)))]
    void context.client.applyInvalidation({ queries, filters })
  } catch (cause) {
    if (process.env.NODE_ENV !== 'production') warnOfOddInvalidates(cause)
  }
}
