import type {
  MutationCacheNotifyEvent,
  QueryCacheNotifyEvent,
  QueryClient,
} from '../../core/index.js'
import {
  type AnyMutation,
  type AnyQuery,
  currentFetch,
  currentRun,
  type Fetch,
  fetchingQueries,
  interceptFetches,
  sessionOf,
  watchSessions,
} from '../../core/hooks.js'
import { guarded, isPlainObject } from '../../core/toolkit.js'
import { aFunction, anObject, checkOption } from '../common/check-option.js'
import { expose } from '../common/inspection.js'
import { liveQueries } from '../common/live-queries.js'
import { requestTimeOfWrite } from '../common/request-times.js'
import type { Identify, Path } from './entity-paths.js'
import { EntitySync } from './entity-sync.js'
import { OutdatedHolders } from './outdated-holders.js'

export interface SyncEntitiesOptions {
  /** An id that is unique among all kinds of entity, or `undefined` for any other object. */
  identify(object: Record<string, unknown>): string | undefined
}

type Untyped = Record<string, unknown>

/** The type that `Kinds` gives to an id, by the part of the id before its colon. */
type EntityOf<Kinds, Id, Otherwise> = Id extends `${infer Kind}:${string}`
  ? Kind extends keyof Kinds
    ? Partial<Kinds[Kind]>
    : Otherwise
  : Otherwise

/** `Kinds` has the type for each prefix of an id: `{ note: Note }` for ids such as `'note:7'`. */
export interface Entities<Kinds = unknown> {
  /** The newest value of each field that has been seen; `undefined` if no query holds the entity. */
  get: unknown extends Kinds
    ? (id: string) => Untyped | undefined
    : <Id extends string>(id: Id) => EntityOf<Kinds, Id, Untyped> | undefined
  /** Changes these fields in every query that holds the entity and has them. */
  update: unknown extends Kinds
    ? (id: string, fields: object) => void
    : <Id extends string>(id: Id, fields: EntityOf<Kinds, Id, object>) => void
  /** Ends the synchronising. The cache stays as it is. */
  stop(): void
}

/**
 * Keeps the copies of an entity in step: when a query or mutation brings new values for it, every
 * cached query that holds it shows them, with no refetch.
 *
 * @example
 * syncEntities(client, { identify: ({ type, id }) => (type && id ? `${type}:${id}` : undefined) })
 */
export function syncEntities<Kinds = unknown>(
  client: QueryClient,
  options: SyncEntitiesOptions,
): Entities<Kinds>
export function syncEntities(client: QueryClient, options: SyncEntitiesOptions): Entities {
  checkOption('syncEntities', 'options', options, anObject)
  checkOption('syncEntities', 'identify', options.identify, aFunction)
  const identify: Identify = (object) => {
    const id: unknown = options.identify(object)
    // `object.id && ...` gives these for an object without an id.
    return id == null || id === false || id === '' ? undefined : String(id)
  }
  const outdated = new OutdatedHolders(client)
  const sync = new EntitySync(identify, (holder) => outdated.add(holder))
  const cache = client.getQueryCache()
  const askedAt = new WeakMap<Fetch | AnyMutation, number>()
  let updatedAt = new WeakMap<AnyQuery, number>()
  const startedAt = sync.now()
  const timeOf = (request?: Fetch | AnyMutation): number =>
    (request && askedAt.get(request)) ?? startedAt
  let isStopped = false
  let stopWatchingEnd: () => void

  /** Data that was hydrated or restored is as old as it says. `initialData` is only a stand-in. */
  function learnFromState(query: AnyQuery): void {
    const { dataUpdatedAt, dataUpdateCount } = query.state
    if (updatedAt.get(query) === dataUpdatedAt) return sync.track(query)
    updatedAt.set(query, dataUpdatedAt)
    const time = dataUpdateCount > 0 ? Math.min(dataUpdatedAt, Date.now()) : 0
    sync.learnFromQuery(query, { time, isReply: false })
  }

  function learnFromSuccess(
    query: AnyQuery,
    action: { manual?: boolean; dataUpdatedAt?: number },
  ): void {
    updatedAt.set(query, query.state.dataUpdatedAt)
    if (action.manual) {
      const asOf = requestTimeOfWrite(query) ?? action.dataUpdatedAt
      const time = Math.min(asOf ?? Infinity, sync.now())
      sync.learnFromQuery(query, { time, isReply: false, feed: feedOf(query) })
    } else {
      const provenance = { time: timeOf(currentFetch(query)), isReply: true, feed: feedOf(query) }
      outdated.duringReplyTo(query, () => sync.learnFromQuery(query, provenance, newPageOf(query)))
    }
  }

  function onQueryEvent(event: QueryCacheNotifyEvent): void {
    const { query } = event
    if (event.type === 'added') learnFromState(query)
    else if (event.type === 'removed') sync.track(query)
    else if (event.type !== 'updated') return
    else if (event.action.type === 'success') learnFromSuccess(query, event.action)
    else if (event.action.type === 'setState') learnFromState(query)
    else if (event.action.type === 'fetch') noteAsked(currentFetch(query))
    forgetUnheld()
  }

  function onMutationEvent(event: MutationCacheNotifyEvent): void {
    if (event.type !== 'updated') return
    const { mutation, action } = event
    if (action.type === 'pending' || action.type === 'continue') noteAsked(mutation)
    if (action.type !== 'success' || currentRun(mutation)?.session.isOver) return
    sync.learnFromMutation(action.data, timeOf(mutation))
    forgetUnheld()
  }

  function noteAsked(request: Fetch | AnyMutation | undefined): void {
    if (request) askedAt.set(request, sync.now())
  }

  function forgetUnheld(): void {
    const [longestFetching] = fetchingQueries(client)
    sync.forgetUnheld(longestFetching ? timeOf(currentFetch(longestFetching)) : Infinity)
  }

  /** Corrects a late reply before it is cached, so that its old values never show. */
  async function correctReply(load: () => Promise<unknown>, fetch: Fetch): Promise<unknown> {
    if (!fetch.isPartial) noteAsked(fetch)
    const reply = await load()
    const origin = { time: timeOf(fetch), feed: feedOf(fetch.query) }
    return guarded(() => sync.corrected(reply, origin)) ?? reply
  }

  /** What one user's data has taught ends before the caches change for the next. */
  function beginSession(): void {
    stopWatchingEnd = sessionOf(client).onEnd(() => sync.clear())
    updatedAt = new WeakMap()
    for (const query of cache.getAll()) learnFromState(query)
  }

  beginSession()
  const subscriptions = [
    () => stopWatchingEnd(),
    watchSessions(client, beginSession),
    cache.subscribe(onQueryEvent),
    interceptFetches(client, correctReply),
    client.getMutationCache().subscribe(onMutationEvent),
    expose(client, 'entities', () => [sync]),
  ]

  return {
    get: (id: string) => sync.get(id),
    update(id: string, fields: object) {
      checkOption('update', 'id', id, [(value) => typeof value === 'string', 'a string'])
      checkOption('update', 'fields', fields, [isPlainObject, 'a plain object'])
      if (isStopped) return
      sync.update(id, fields as Record<string, unknown>)
      forgetUnheld()
    },
    stop() {
      isStopped = true
      for (const unsubscribe of subscriptions) unsubscribe()
      sync.clear()
    },
  }
}

function feedOf(query: AnyQuery): AnyQuery | undefined {
  return liveQueries.has(query) ? query : undefined
}

/** After a fetch of one more page, the other pages are as old as they were. */
function newPageOf(query: AnyQuery): Path | undefined {
  const { state } = query
  const direction = currentFetch(query)?.direction
  return direction && ['pages', direction === 'forward' ? state.data.pages.length - 1 : 0]
}
