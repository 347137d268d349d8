import { abortReason } from '../../core/toolkit.js'
import type { QueryFunctionContext } from '../../core/index.js'
import { aFunction, anObject, aPositiveCount, checkOption } from '../common/check-option.js'
import type { InferredEarly } from '../common/inferred-early.js'

export interface LimitOptions {
  /** Higher starts first; equals start in the order asked. Default: 0. */
  priority?: number
}

type Abortable = { signal: AbortSignal }

/** Inside a query's options, the key is not yet inferred when `limit` is: it reads as `never`. */
type WithAnyKey<Input> = [Input] extends [{ queryKey: never }] ? QueryFunctionContext : Input

/**
 * Wraps a function so that it waits for a free slot: a `queryFn`, the `fetchPage` of
 * `parallelPages`, or the `fetchMany` of `batched`.
 */
export type Limit = <Data, Input = QueryFunctionContext>(
  queryFn: (input: WithAnyKey<Input>, context: Abortable) => Data | Promise<Data>,
  options?: LimitOptions,
) => InferredEarly<(input: WithAnyKey<Input>, context?: Abortable) => Promise<Data>>

interface Waiter {
  priority: number
  /** Unset once the caller has aborted, which spares a search of the queue. */
  start: (() => void) | undefined
}

/**
 * Returns `limit`. Of all the functions that it wraps, at most `concurrency` run at a time.
 *
 * @example
 * const limit = limited({ concurrency: 4 })
 * useQuery({ queryKey: ['chart', id], queryFn: limit(({ signal }) => getChart(id, signal)) })
 */
export function limited(options: {
  /** How many of the wrapped functions may run at once. */
  concurrency: number
}): Limit {
  checkOption('limited', 'options', options, anObject)
  checkOption('limited', 'concurrency', options.concurrency, aPositiveCount)
  const { concurrency } = options
  const queue: Waiter[] = []
  let running = 0

  function startWaiters(): void {
    while (running < concurrency && queue.length > 0) queue.shift()!.start?.()
  }

  function enqueue<Data>(
    task: () => Data | Promise<Data>,
    priority: number,
    signal: AbortSignal | undefined,
  ): Promise<Data> {
    return new Promise((resolve, reject) => {
      if (signal?.aborted) throw abortReason(signal)
      const leave = (): void => {
        waiter.start = undefined
        reject(abortReason(signal!))
      }
      const start = async (): Promise<void> => {
        signal?.removeEventListener('abort', leave)
        running++
        try {
          resolve(await task())
        } catch (error) {
          reject(error)
        }
        running--
        queueMicrotask(startWaiters)
      }
      const waiter: Waiter = { priority, start }
      signal?.addEventListener('abort', leave)
      queue.splice(placeIn(queue, priority), 0, waiter)
      // Starting at once would hand the slots to whichever components happen to mount first.
      queueMicrotask(startWaiters)
    })
  }

  return (queryFn, limitOptions = {}) => {
    checkOption('limit', 'queryFn', queryFn, aFunction)
    checkOption('limit', 'options', limitOptions, anObject)
    const { priority = 0 } = limitOptions
    checkOption('limit', 'priority', priority, [Number.isFinite, 'a finite number'])
    // A query function's only argument is its context; `fetchMany` has the ids before it.
    return (input, context = input as Abortable) =>
      enqueue(() => queryFn(input, context), priority, context?.signal)
  }
}

/** The index after the last waiter whose priority is at least this one. */
function placeIn(queue: Waiter[], priority: number): number {
  let low = 0
  let high = queue.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (queue[middle]!.priority >= priority) low = middle + 1
    else high = middle
  }
  return low
}
