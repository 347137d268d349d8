import { type AnyQuery, isCached, sessionOf } from '../../core/hooks.js'
import {
  environmentManager,
  type QueryCacheNotifyEvent,
  type QueryClient,
  type QueryKey,
  type QueryObserver,
} from '../../core/index.js'
import { guarded, isEnabled, Subscribable } from '../../core/toolkit.js'
import { expose } from '../common/inspection.js'
import { Feed } from './feed.js'
import type { AnyLiveOptions, LiveStatus } from './live-options.js'

/** What `live` leaves on a query's options. */
export interface WithLive {
  _live?: AnyLiveOptions
}

type Observer = QueryObserver<any, any, any, any, any>

const all = /* @__PURE__ */ new WeakMap<QueryClient, Feeds>()

export function feedsOf(client: QueryClient): Feeds {
  const feeds = all.get(client) ?? new Feeds(client)
  all.set(client, feeds)
  return feeds
}

/** Gives each observed live query of a client one feed. Listeners hear the hash whose status changed. */
export class Feeds extends Subscribable<(queryHash: string) => void> {
  readonly #client: QueryClient
  readonly #feeds = new Map<string, Feed>()
  /** The observers that have live options, so that other queries cost one look-up. */
  readonly #observers = new Map<AnyQuery, Set<Observer>>()
  #isBetweenSessions = false

  constructor(client: QueryClient) {
    super()
    this.#client = client
    if (environmentManager.isServer()) return
    client.getQueryCache().subscribe((event) => this.#onEvent(event))
    expose(client, 'connections', () => this.getAll())
    this.#watchSession()
  }

  statusOf(queryKey: QueryKey): LiveStatus {
    const query = this.#client.getQueryCache().find({ queryKey })
    return (query && this.#feedOf(query))?.status ?? 'closed'
  }

  getAll(): Array<Feed> {
    return [...this.#feeds.values()]
  }

  #onEvent(event: QueryCacheNotifyEvent): void {
    const { query } = event
    if ('observer' in event) this.#file(query, event.observer, event.type !== 'observerRemoved')
    const feed = this.#feedOf(query)
    if (event.type === 'updated') feed?.onAction(event.action)
    if (event.type !== 'observerResultsUpdated' && (feed || this.#observers.has(query)))
      this.#review(query)
  }

  #file(query: AnyQuery, observer: Observer, isWatching: boolean): void {
    const observers = this.#observers.get(query)
    if (isWatching && observer.hasListeners() && (observer.options as WithLive)._live) {
      this.#observers.set(query, (observers ?? new Set<Observer>()).add(observer))
    } else if (observers?.delete(observer) && !observers.size) this.#observers.delete(query)
  }

  #feedOf(query: AnyQuery): Feed | undefined {
    const feed = this.#feeds.get(query.queryHash)
    return feed?.query === query ? feed : undefined
  }

  /** Starts, keeps or winds down a query's feed, as its observers call for. */
  #review(query: AnyQuery, hasGap = false): void {
    const feed = this.#feedOf(query)
    if (!isCached(query)) return feed && this.#end(feed, 'close')
    const options = this.#optionsFor(query)
    if (feed) return feed.setOptions(options)
    if (!options || this.#isBetweenSessions) return
    const started = new Feed(this.#client, query, options, {
      onStatus: () => this.emit(query.queryHash),
      onLingered: (lingered) => this.#end(lingered, 'finish'),
    })
    this.#feeds.set(query.queryHash, started)
    started.start(hasGap)
  }

  #optionsFor(query: AnyQuery): AnyLiveOptions | undefined {
    for (const { options } of this.#observers.get(query) ?? []) {
      if (guarded(() => isEnabled(options, query))) return (options as WithLive)._live
    }
    return undefined
  }

  #end(feed: Feed, how: 'close' | 'finish'): void {
    feed[how]()
    this.#feeds.delete(feed.query.queryHash)
    this.emit(feed.query.queryHash)
  }

  #watchSession(): void {
    sessionOf(this.#client).onEnd(() => {
      // The next user's connections wait a microtask, for the app to drop the last one's token.
      this.#isBetweenSessions = true
      for (const feed of this.getAll()) this.#end(feed, 'close')
      this.#watchSession()
      void Promise.resolve().then(() => {
        this.#isBetweenSessions = false
        for (const query of this.#observers.keys())
          this.#review(query, query.state.data !== undefined)
      })
    })
  }
}
