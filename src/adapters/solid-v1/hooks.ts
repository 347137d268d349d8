import {
  isFetchingHookFor,
  isMutatingHookFor,
  mutationStateHookFor,
} from '../solid-common/cache-hooks.js'
import { draftHookFor } from '../solid-common/queries/use-draft.js'
import { liveStatusHookFor } from '../solid-common/queries/use-live-status.js'
import { mutationHookFor } from '../solid-common/mutations/use-mutation.js'
import { queriesHookFor } from '../solid-common/queries/use-queries.js'
import { infiniteQueryHookFor, queryHookFor } from '../solid-common/queries/use-query.js'
import { runtime } from './runtime.js'

/**
 * Follows a query. The options may read signals, and reading `data` suspends to `<Suspense>` until it first loads.
 * @example const note = useQuery(() => ({ queryKey: ['note', id()], queryFn: () => getNote(id()) }))
 */
export const useQuery = /* @__PURE__ */ queryHookFor(runtime)

/** Follows a query that loads page by page. */
export const useInfiniteQuery = /* @__PURE__ */ infiniteQueryHookFor(runtime)

/** Follows a list of queries, which may be empty or change length. */
export const useQueries = /* @__PURE__ */ queriesHookFor(runtime)

/** Holds edits of a query's data, which stay out of the cache until saved. `value` suspends like `data`. */
export const useDraft = /* @__PURE__ */ draftHookFor(runtime)

/** Prepares a write to the server, and follows its latest run. */
export const useMutation = /* @__PURE__ */ mutationHookFor(runtime)

/** How many of the matching queries are fetching. */
export const useIsFetching = /* @__PURE__ */ isFetchingHookFor(runtime)

/** How many of the matching mutations are pending. */
export const useIsMutating = /* @__PURE__ */ isMutatingHookFor(runtime)

/** The state of each matching mutation, wherever it was started, or what `select` takes from it. */
export const useMutationState = /* @__PURE__ */ mutationStateHookFor(runtime)

/** How the connection of the live query with this key stands. It does not keep that connection open. */
export const useLiveStatus = /* @__PURE__ */ liveStatusHookFor(runtime)
