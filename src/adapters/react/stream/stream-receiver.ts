import { hydrate } from '../../../core/index.js'
import type { HydrateOptions, QueryClient } from '../../../core/index.js'
import { markStreamed } from '../hydration/streamed-queries.js'
import type { Message, Transformer } from './stream-format.js'

type Channel = string[] & { client?: QueryClient; isSettled?: boolean }

/**
 * Feeds a channel's messages to `client`: those that have come, and each later one as it comes.
 * Returns the function to call once the provider has committed. Until then React may start over
 * with another client, which needs the messages again; after that no other client may see them.
 */
export function receiveStream(
  name: string,
  client: QueryClient,
  options: HydrateOptions | undefined,
  transformer: Transformer | undefined,
): () => void {
  const globals = globalThis as unknown as Record<string, Channel>
  globals[name] ??= []
  const channel = globals[name]
  if (channel.client !== client && !channel.isSettled) {
    const receive = createReceiver(client, options)
    const parse = (json: string) =>
      receive(transformer ? transformer.deserialize(JSON.parse(json)) : JSON.parse(json))
    channel.client = client
    channel.forEach(parse)
    channel.push = (...messages) => {
      messages.forEach(parse)
      return channel.isSettled ? 0 : Array.prototype.push.apply(channel, messages)
    }
  }
  return () => {
    channel.isSettled = true
    channel.length = 0
  }
}

function createReceiver(client: QueryClient, options: HydrateOptions | undefined) {
  const cache = client.getQueryCache()
  const awaited = new Map<string, (data: unknown) => void>()
  const seen = new Set<string>()

  function fetchHere(queryHash: string) {
    const query = cache.get(queryHash)
    if (!awaited.delete(queryHash) || !query) return
    // Cancelling wakes suspended components, which fetch. Mounted ones need telling.
    void query
      .cancel({ revert: true })
      .then(() =>
        client.refetchQueries(
          { type: 'active', predicate: (other) => other === query },
          { cancelRefetch: false },
        ),
      )
  }

  // The response has ended, or was cut off: what has not come by then never will.
  const giveUp = () => [...awaited.keys()].forEach(fetchHere)
  if (document.readyState === 'loading')
    document.addEventListener('DOMContentLoaded', giveUp, { once: true })
  else queueMicrotask(giveUp)

  return ({ queryHash, entry, wasLoading }: Message) => {
    const isNew = !seen.has(queryHash)
    seen.add(queryHash)
    if (!entry) return fetchHere(queryHash)
    if (entry.state.status !== 'pending') {
      hydrate(client, { queries: [entry] }, options)
      awaited.get(queryHash)?.(entry.state.data)
      awaited.delete(queryHash)
    } else if (isNew && cache.get(queryHash)?.state.fetchStatus !== 'fetching') {
      const promise = new Promise((resolve) => awaited.set(queryHash, resolve))
      hydrate(client, { queries: [{ ...entry, promise }] }, options)
    }
    if (isNew && wasLoading) markStreamed(client, queryHash)
  }
}
