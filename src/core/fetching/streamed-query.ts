import type { QueryKey } from '../register.js'
import { fetchOf, type QueryFunction, type QueryFunctionContext } from './query-function.js'

type StreamedQueryParams<Chunk, Data, Key extends QueryKey> = {
  /** Gives the chunks. The query is fetching until they end. */
  streamFn: (
    context: QueryFunctionContext<Key>,
  ) => AsyncIterable<Chunk> | Promise<AsyncIterable<Chunk>>
  /** A refetch starts over (the default), adds to the data, or swaps it in once complete. */
  refetchMode?: 'append' | 'reset' | 'replace'
} & (
  | {
      /** Adds a chunk to the data. By default the data is an array of the chunks. */
      reducer?: never
      /** What `reducer` starts from. */
      initialValue?: never
    }
  | {
      /** Adds a chunk to the data. By default the data is an array of the chunks. */
      reducer: (data: Data, chunk: Chunk) => Data
      /** What `reducer` starts from. */
      initialValue: Data
    }
)

/**
 * A query function for an async iterable. The query has data from the first chunk on, and is
 * fetching until the stream ends. Without a `reducer`, the data is the list of chunks.
 */
export function streamedQuery<
  Chunk = unknown,
  Data = Array<Chunk>,
  Key extends QueryKey = QueryKey,
>({
  streamFn,
  refetchMode = 'reset',
  reducer = (chunks, chunk) => [...(chunks as Array<Chunk>), chunk] as Data,
  initialValue = [] as Data,
}: StreamedQueryParams<Chunk, Data, Key>): QueryFunction<Data, Key> {
  return async (context) => {
    const fetch = fetchOf(context)
    const query = fetch?.query
    const mode = query?.isFetched() ? refetchMode : 'append'
    if (mode === 'reset') query?.setState({ ...query.resetState, fetchStatus: 'fetching' })

    const isLive = query && mode !== 'replace'
    let collected = initialValue
    const current = (): Data =>
      isLive && query.state.data !== undefined ? query.state.data : collected
    for await (const chunk of await streamFn(context)) {
      if (fetch?.isOver) return collected
      collected = reducer(current(), chunk)
      if (isLive) query.setData(collected, { manual: true })
    }
    if (!isLive && !fetch?.isOver) query?.setData(collected, { manual: true })
    return current()
  }
}
