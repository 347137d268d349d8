import { hashKey } from '../../core/index.js'
import { abortReason, after } from '../../core/toolkit.js'
import {
  aDuration,
  aFunction,
  anObject,
  aPositiveCount,
  checkOption,
} from '../common/check-option.js'

export interface BatchedOptions<Id, Item> {
  /** Loads the items with these ids, in any order. It leaves out those that do not exist. */
  fetchMany: (
    ids: Id[],
    context: { signal: AbortSignal },
  ) => Promise<readonly Item[]> | readonly Item[]
  /** The id of a loaded item. */
  keyOf: (item: Item) => Id
  /** The most ids in one request. Default: 100. */
  maxSize?: number
  /** How long to gather ids after the first. Default: 0, which gathers those of one task. */
  waitMs?: number
}

/** The reply to a batch held no item with this id. */
export class MissingItemError extends Error {
  override readonly name = 'MissingItemError'
  readonly id: unknown

  constructor(id: unknown) {
    super(
      `batched: the reply has no item with the id ${hashKey([id]).slice(1, -1)}. ` +
        'If it exists, check that `keyOf` returns ids of the same type.',
    )
    this.id = id
  }
}

interface Caller<Item> {
  resolve(item: Item): void
  reject(error: unknown): void
}

/** One id, and everyone who still waits for it. */
interface Wish<Id, Item> {
  id: Id
  callers: Set<Caller<Item>>
  /** Set once its request is out. */
  onAbandoned?: () => void
}

/**
 * Returns a function that loads one item. Ids asked for together share one request.
 *
 * @example
 * const loadUser = batched({ fetchMany: getUsers, keyOf: (user) => user.id })
 * useQuery({ queryKey: ['user', id], queryFn: ({ signal }) => loadUser(id, signal) })
 */
export function batched<Id, Item>(
  options: BatchedOptions<Id, Item>,
): (id: Id, signal?: AbortSignal) => Promise<Item> {
  checkOption('batched', 'options', options, anObject)
  const { fetchMany, keyOf, maxSize = 100, waitMs = 0 } = options
  checkOption('batched', 'fetchMany', fetchMany, aFunction)
  checkOption('batched', 'keyOf', keyOf, aFunction)
  checkOption('batched', 'maxSize', maxSize, aPositiveCount)
  checkOption('batched', 'waitMs', waitMs, aDuration)

  const gathered = new Map<string, Wish<Id, Item>>()
  const timers: Array<() => void> = []
  let hasTimerInTask = false

  /** The first to ring sends the batch. Each task sets one, since a test's fake clock may drop one. */
  function setTimer(): void {
    if (hasTimerInTask) return
    hasTimerInTask = true
    void Promise.resolve().then(() => (hasTimerInTask = false))
    timers.push(after(waitMs, sendGathered))
  }

  function sendGathered(): void {
    const wanted = [...gathered].filter(([, wish]) => wish.callers.size > 0)
    gathered.clear()
    for (const cancel of timers.splice(0)) cancel()
    hasTimerInTask = false
    for (let start = 0; start < wanted.length; start += maxSize) {
      void send(new Map(wanted.slice(start, start + maxSize)))
    }
  }

  async function send(batch: Map<string, Wish<Id, Item>>): Promise<void> {
    const controller = new AbortController()
    const wishes = [...batch.values()]
    let stillWanted = wishes.length
    const onAbandoned = (): void => {
      if (--stillWanted === 0) controller.abort()
    }
    for (const wish of wishes) wish.onAbandoned = onAbandoned

    try {
      const ids = wishes.map((wish) => wish.id)
      const items = await fetchMany(ids, { signal: controller.signal })
      checkOption('batched', 'fetchMany()', items, [Array.isArray, 'an array of items'])
      // Many servers answer an unknown id with a null in its place.
      const found = items.filter((item) => item != null)
      const itemsByHash = new Map(found.map((item) => [hashKey([keyOf(item)]), item]))
      for (const [hash, { id, callers }] of batch) {
        const item = itemsByHash.get(hash)
        for (const caller of callers) {
          if (item === undefined) caller.reject(new MissingItemError(id))
          else caller.resolve(item)
        }
      }
    } catch (error) {
      for (const wish of wishes) for (const caller of wish.callers) caller.reject(error)
    }
  }

  function wishFor(id: Id): Wish<Id, Item> {
    const hash = hashKey([id])
    setTimer()
    const wish = gathered.get(hash) ?? { id, callers: new Set() }
    gathered.set(hash, wish)
    return wish
  }

  return async (id, signal) => {
    if (signal?.aborted) throw abortReason(signal)
    const wish = wishFor(id)
    let leave!: () => void
    try {
      return await new Promise<Item>((resolve, reject) => {
        const caller = { resolve, reject }
        wish.callers.add(caller)
        leave = () => {
          wish.callers.delete(caller)
          if (wish.callers.size === 0) wish.onAbandoned?.()
          reject(abortReason(signal!))
        }
        signal?.addEventListener('abort', leave)
      })
    } finally {
      signal?.removeEventListener('abort', leave)
    }
  }
}
