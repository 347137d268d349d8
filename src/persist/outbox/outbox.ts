import {
  type MutationCacheNotifyEvent,
  noop,
  onlineManager,
  type QueryClient,
} from '../../core/index.js'
import {
  type AnyMutation,
  contextOf,
  interceptMutations,
  type MutationRun,
  type MutationWrappers,
  watchSessions,
} from '../../core/hooks.js'
import { isObject } from '../../core/toolkit.js'
import { aFunction, checkOption } from '../../extensions/common/check-option.js'
import { expose } from '../../extensions/common/inspection.js'
import { knownIdsOf } from '../../extensions/common/known-ids.js'
import { joinNamedSession } from '../../extensions/common/named-member.js'
import { watchSleep } from '../../extensions/common/page-lifecycle.js'
import { aName, randomId } from '../../extensions/common/platform.js'
import type { Reset } from '../../extensions/common/session-members.js'
import type { Database } from '../storage/database.js'
import { warnOfLostToJson } from '../storage/storable.js'
import {
  checkStorageOptions,
  openDatabase,
  type StorageHandle,
  type StorageOptions,
} from '../storage/storage.js'
import type { FailedWrite } from './failed-writes.js'
import type { WaitingWrite } from './waiting-write.js'
import { WriteQueue } from './write-queue.js'
import { newRecord, type WriteRecord } from './write-record.js'

export interface OutboxOptions extends StorageOptions {
  /** Keep each write that the server refuses, until `retry` or `discard`. Default: false. */
  keepFailed?: boolean
}

export interface OutboxHandle extends StorageHandle {
  /** The refused writes of all tabs, oldest first. It is the same array until they change. */
  failed: () => ReadonlyArray<FailedWrite>
  /** Calls the listener whenever `failed()` changes. Returns the function that stops that. */
  subscribe: (listener: () => void) => () => void
  /**
   * Puts a refused write at the end of the queue, with new variables if given. Resolves once it is
   * stored, to `false` if it had already been retried or discarded.
   */
  retry: (id: string, variables?: unknown) => Promise<boolean>
  /** Deletes a refused write. */
  discard: (id: string) => Promise<void>
}

const outboxes = /* @__PURE__ */ new WeakMap<QueryClient, Outbox>()

/**
 * Stores each `durable` mutation until the server has answered it, and sends them in order, also
 * after a reload or a crash. Call `setMutationDefaults` for their keys.
 */
export function outbox(client: QueryClient, options: OutboxOptions): OutboxHandle {
  checkStorageOptions('outbox', options)
  checkOption('outbox', 'keepFailed', options.keepFailed ?? false, [
    (value) => typeof value === 'boolean',
    'true or false',
  ])
  const earlier = outboxes.get(client)
  if (earlier && !earlier.isWiped) {
    throw new Error(
      `outbox: this client already has ${earlier.queue.label}. Call its stop() first.`,
    )
  }
  earlier?.stop()
  const started = new Outbox(client, options)
  const { failed } = started.queue
  return {
    restored: started.restored,
    stop: () => started.stop(),
    failed: () => failed.list(),
    subscribe(listener) {
      checkOption('subscribe', 'listener', listener, aFunction)
      return failed.subscribe(listener)
    },
    retry(id, variables) {
      checkOption('retry', 'id', id, aName)
      return failed.retry(id, variables)
    },
    discard(id) {
      checkOption('discard', 'id', id, aName)
      return failed.discard(id)
    },
  }
}

/** Ties a queue to a client: to its mutations, its sessions and its page. */
class Outbox {
  readonly queue: WriteQueue
  readonly restored: Promise<void>
  readonly #client: QueryClient
  readonly #database: Database
  /** The writes whose mutations have yet to settle, callbacks included. */
  readonly #running = new Map<AnyMutation, WaitingWrite>()
  readonly #warned = new Set<unknown>()
  readonly #subscriptions: Array<() => void>
  #stopLearning: () => void = noop

  constructor(client: QueryClient, options: OutboxOptions) {
    const { name, keepFailed = false } = options
    const cache = client.getMutationCache()
    this.#client = client
    this.#database = openDatabase(options, () => this.#onWipe())
    const queue = (this.queue = new WriteQueue(client, this.#database, name, keepFailed))
    this.#subscriptions = [
      interceptMutations(client, (run) => this.#intercept(run)),
      cache.subscribe((event) => this.#onEvent(event)),
      onlineManager.subscribe((isOnline) => isOnline && queue.onOnline()),
      watchSleep({ onSleep: () => queue.sleep(), onWake: () => queue.wake() }),
      watchSessions(client, () => this.#onClear()),
      joinNamedSession(client, { name, onReset: (reset) => this.#onReset(reset) }),
      expose(client, 'outboxes', () => [
        { waiting: () => this.#running.values(), failed: queue.failed },
      ]),
      () => this.#stopLearning(),
    ]
    this.#learnIds()
    outboxes.set(client, this)
    this.restored = queue.reader.catchUp()
    for (const mutation of cache.getAll()) if (mutation.state.isPaused) this.#prepare(mutation)
  }

  get isWiped(): boolean {
    return this.#database.isWiped
  }

  stop(): void {
    if (!this.#detach()) return
    const message = `${this.queue.label} was stopped. The write stays stored, for its next start.`
    for (const write of this.#running.values()) write.giveUp(new Error(message))
  }

  /** Tells whether there was anything left to do. */
  #detach(): boolean {
    if (outboxes.get(this.#client) !== this) return false
    outboxes.delete(this.#client)
    for (const unsubscribe of this.#subscriptions) unsubscribe()
    this.queue.stop()
    return true
  }

  /** It goes on intercepting, so that a durable write made after the wipe fails and is not sent. */
  #onWipe(): void {
    this.queue.stop()
    this.#abandonAll(`${this.queue.label} was wiped, and the write with it.`)
  }

  #onClear(): void {
    this.#abandonAll(`${this.queue.label}: the write was discarded, as the client was cleared.`)
    this.queue.failed.discardAll()
    this.#learnIds()
  }

  /** The reset itself abandons the mutations. */
  async #onReset({ keepUnsent, isFromOtherTab, at }: Reset): Promise<void> {
    const own = [...this.#running.values()].filter((write) => !write.isStandIn)
    const ownIds = new Set<unknown>(own.map((write) => write.id))
    // By the time that this tab hears of it, the next user may be writing under the same name.
    const isNextUsers = (stored: unknown): boolean =>
      isObject(stored) && Number(stored.submittedAt) >= at && !ownIds.has(stored.idempotencyKey)
    const swept =
      keepUnsent || this.isWiped
        ? undefined
        : this.#database.sweep('writes', isFromOtherTab ? isNextUsers : undefined)
    this.#detach()
    await swept
  }

  /** Their callbacks would write the old user's data to the cache. */
  #abandonAll(message: string): void {
    const error = new Error(message)
    for (const { run } of [...this.#running.values()]) run.abandon(error)
  }

  #learnIds(): void {
    this.#stopLearning()
    this.#stopLearning = knownIdsOf(this.#client).subscribe((realIds) => {
      this.queue.store.learn(realIds).catch(noop)
    })
  }

  #intercept(run: MutationRun): MutationWrappers | undefined {
    const { mutation, context } = run
    if (!mutation.options.durable) return undefined
    const { adopting } = this.queue
    const [write, wrappers] =
      adopting && adopting[1].idempotencyKey === context.idempotencyKey
        ? this.queue.addStandIn(run, adopting)
        : this.queue.add(run, this.#recordOf(run))
    const onSettled = (): void => {
      if (this.#running.get(mutation) === write) this.#running.delete(mutation)
    }
    this.#running.set(mutation, write)
    run.promise.then(onSettled, onSettled)
    return wrappers
  }

  #recordOf({ mutation, context, variables }: MutationRun): WriteRecord {
    const { label } = this.queue
    const { mutationKey, scope } = mutation.options
    const idempotencyKey = (context.idempotencyKey ??= randomId())
    if (!mutationKey) {
      throw new TypeError(
        'A durable mutation needs a mutationKey, by which setMutationDefaults gives it its ' +
          'mutationFn after a reload.',
      )
    }
    if (this.isWiped) {
      throw new Error(`${label} was wiped. Start another outbox before the next write.`)
    }
    if (process.env.NODE_ENV !== 'production') warnOfLostToJson(label, variables, this.#warned)
    const { submittedAt } = mutation.state
    return newRecord({ idempotencyKey, mutationKey, variables, submittedAt, scopeId: scope?.id })
  }

  #onEvent({ type, mutation }: MutationCacheNotifyEvent): void {
    if (type === 'added' && !this.queue.adopting) this.#prepare(mutation)
    if (type !== 'removed') return
    this.#running.get(mutation)?.discard(new Error(`${this.queue.label}: the write was discarded.`))
  }

  #prepare(mutation: AnyMutation): void {
    if (!mutation.options.durable) return
    // With a key, `dehydrate` leaves it out.
    if (mutation.state.status === 'idle') contextOf(mutation).idempotencyKey = randomId()
    // One that another persister has restored moves into the outbox, ahead of newer ones.
    else if (mutation.state.isPaused) mutation.continue().catch(noop)
  }
}
