import { environmentManager, noop } from '../../../core/index.js'
import type {
  DefaultError,
  QueryClient,
  QueryKey,
  QueryObserverOptions,
} from '../../../core/index.js'
import { DraftObserver } from '../../../extensions/drafts/draft-observer.js'
import type { DraftOptions, DraftResult } from '../../../extensions/drafts/draft-options.js'
import { detaching } from '../../common/detach.js'
import { assertOptionsFunction } from '../../common/options-function.js'
import { fieldReader, reactiveFields } from '../binding/reactive-fields.js'
import { useClient } from '../client.js'
import type { Accessor, Solid } from '../runtime.js'
import { notStarted } from './not-started.js'
import { asFeedObserver, queryFeed } from './query-feed.js'
import type { StreamOption } from './query-options.js'
import { dataGate, queryView } from './query-view.js'

export type UseDraft = <Data, Failure = DefaultError, Key extends QueryKey = QueryKey>(
  options: Accessor<DraftOptions<Data, Failure, Key> & StreamOption>,
  client?: Accessor<QueryClient>,
) => DraftResult<Data, Failure>

export const draftHookFor = (solid: Solid) =>
  ((options: Accessor<QueryObserverOptions>, client?: Accessor<QueryClient>) => {
    assertOptionsFunction(options)
    const feed = queryFeed<DraftResult>(solid, useClient(solid, client), () => [options()], {
      create: (owner, [first]) =>
        asFeedObserver(new DraftObserver(owner, first!), ([only]) => only!),
      queryResults: ({ query }) => [query],
      prepare: (query) => ({ ...query, notifyOnChangeProps: 'all' }),
      // An input that shows `value` must not lag behind the keys.
      isUrgent: true,
    })
    const frame = () => {
      const { request, result } = feed()
      return { request, result: result.query, options: request.options[0]! }
    }
    const gate = dataGate(solid, frame)
    const query = queryView(solid, frame, ['refetch'], gate)
    const known = environmentManager.isServer() ? feed : solid.unsuspended(feed)
    const result = () => known()?.result ?? notLoaded()
    const readField = fieldReader(solid, result)
    const update = detaching<unknown>((updater) => solid.untrack(result).update(updater))

    return reactiveFields(solid, result, ['reset', 'resolve', 'save', 'undo', 'redo'], {
      update: () => update,
      value() {
        gate()
        return readField('value')
      },
      query: () => query,
    })
  }) as UseDraft

const none: readonly never[] = []

/** The result of a draft whose options wait for other data. */
function notLoaded(): DraftResult {
  const refuse = () => {
    throw new Error('This draft has not loaded yet. Wait until its `value` is defined.')
  }
  return {
    value: undefined,
    isModified: false,
    modifiedPaths: none,
    lastFetched: null,
    conflicts: none,
    issues: none,
    canUndo: false,
    canRedo: false,
    isSaving: false,
    saveError: null,
    query: notStarted(),
    update: refuse,
    reset: noop,
    undo: noop,
    redo: noop,
    resolve: refuse,
    save: async () => refuse(),
  }
}
