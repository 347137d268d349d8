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
  type MutationInterceptor,
} from '../../core/hooks.js'
import { guarded, report } from '../../core/toolkit.js'
import { clockOf } from '../../extensions/common/clock.js'
import { canCoordinate, randomId } from '../../extensions/common/platform.js'
import { FailureReporter } from '../failure-reporter.js'
import {
  checkStorageOptions,
  Database,
  type StorageHandle,
  type StorageOptions,
} from '../indexed-db/database.js'
import { retryUntilAnswered } from './retry-policy.js'
import { buildStandIn } from './stand-in.js'
import { WaitingWrite, type WriteQueue } from './waiting-write.js'
import { WriteChannel, type WriteNews } from './write-channel.js'
import { type WriteRecord, WriteStore } from './write-store.js'

const outboxes = /* @__PURE__ */ new WeakMap<QueryClient, Outbox>()

/**
 * Stores each `durable` mutation until it settles, and sends them in order, also after a reload
 * or a crash. Call `setMutationDefaults` for their keys first.
 */
export function outbox(client: QueryClient, options: StorageOptions): StorageHandle {
  checkStorageOptions('outbox', options)
  const earlier = outboxes.get(client)
  if (earlier && !earlier.isWiped) {
    throw new Error(`outbox: this client already has ${earlier.label}. Call its stop() first.`)
  }
  earlier?.stop()
  const started = new Outbox(client, options)
  return { restored: started.restored, stop: () => started.stop() }
}

/** One tab's view of the queue that all tabs share. */
class Outbox implements WriteQueue {
  readonly label: string
  readonly store: WriteStore
  readonly channel: WriteChannel
  readonly writes = new Map<string, WaitingWrite>()
  readonly reportedKeys = new Set<string>()
  readonly restored: Promise<void>
  readonly #client: QueryClient
  readonly #database: Database
  readonly #readFailures: FailureReporter
  readonly #subscriptions: Array<() => void>
  /** Reads and news are handled in turn, or news could come before the write that it is about. */
  #caughtUp: Promise<void> = Promise.resolve()
  #isStopped = false
  #isBuildingStandIn = false

  constructor(client: QueryClient, { name, onWipe }: StorageOptions) {
    const cache = client.getMutationCache()
    this.label = `outbox("${name}")`
    this.#client = client
    this.#database = new Database(name, () => {
      this.#onWipe()
      if (onWipe) guarded(onWipe)
    })
    this.store = new WriteStore(this.#database, this.label)
    this.channel = new WriteChannel(name, clockOf(client), (news) => this.#onNews(news))
    this.#readFailures = new FailureReporter(
      `${this.label}: storage is unavailable, so durable mutations will fail.`,
    )
    this.#subscriptions = [
      interceptMutations(client, this.#intercept),
      cache.subscribe((event) => this.#onEvent(event)),
      onlineManager.subscribe((isOnline) => isOnline && this.#onOnline()),
    ]
    outboxes.set(client, this)
    this.restored = this.#inTurn(() => this.#adoptNew())
    for (const mutation of cache.getAll()) if (mutation.state.isPaused) this.#prepare(mutation)
  }

  get isWiped(): boolean {
    return this.#database.isWiped
  }

  stop(): void {
    if (this.#isStopped) return
    this.#isStopped = true
    outboxes.delete(this.#client)
    for (const unsubscribe of this.#subscriptions) unsubscribe()
    const writes = [...this.writes.values()]
    const error = new Error(
      `${this.label} was stopped. The write stays stored, for its next start.`,
    )
    for (const write of writes) write.interrupt({ error })
    // A request that is under way may still be answered, and its record then has to go.
    void Promise.all(writes.map((write) => write.over)).then(() => {
      this.#database.close()
      this.channel.close()
    })
  }

  /** It goes on intercepting, so that a durable write made after the wipe fails and is not sent. */
  #onWipe(): void {
    const error = new Error(`${this.label} was wiped, and the write with it.`)
    this.channel.close()
    for (const write of this.writes.values()) {
      write.interrupt({ error })
      write.abandon(error)
    }
  }

  readonly #intercept: MutationInterceptor = (run) => {
    const { mutation, context } = run
    if (!mutation.options.durable) return undefined
    const id = (context.idempotencyKey ??= randomId())
    const write = this.writes.get(id) ?? this.#storeNew(mutation)
    // Other tabs' writes may be waiting behind this one.
    run.setRetryPolicy({ retriesInBackground: true })
    return { send: (send) => write.deliver(send) }
  }

  #storeNew(mutation: AnyMutation): WaitingWrite {
    if (!mutation.options.mutationKey) {
      throw new TypeError(
        'A durable mutation needs a mutationKey, by which setMutationDefaults gives it its ' +
          'mutationFn after a reload.',
      )
    }
    if (this.isWiped) {
      throw new Error(`${this.label} was wiped. Start another outbox before the next write.`)
    }
    const write = new WaitingWrite(this, mutation)
    write.store(() => this.#catchUp())
    return write
  }

  #onEvent({ type, mutation }: MutationCacheNotifyEvent): void {
    if (type === 'added' && !this.#isBuildingStandIn) return this.#prepare(mutation)
    const write = mutation && this.#writeOf(mutation)
    if (!write) return
    const { status, error } = write.mutation.state
    if (type === 'removed') void write.discard(new Error(`${this.label}: the write was discarded.`))
    // It ended before it was handed over, as when `onMutate` throws.
    else if (status !== 'pending') void write.discard(error)
  }

  /** Comes before a mutation starts, since that fixes its retry policy. */
  #prepare(mutation: AnyMutation): void {
    if (!mutation.options.durable) return
    retryUntilAnswered(mutation, () => !!this.#writeOf(mutation)?.isInterrupted)
    // With a key, `dehydrate` leaves it out.
    if (mutation.state.status === 'idle') contextOf(mutation).idempotencyKey = randomId()
    // One that another persister has restored moves into the outbox, ahead of newer ones.
    else if (mutation.state.isPaused) mutation.continue().catch(noop)
  }

  #writeOf(mutation: AnyMutation): WaitingWrite | undefined {
    return this.writes.get(contextOf(mutation).idempotencyKey!)
  }

  #onOnline(): void {
    // A client that is not mounted resumes nothing by itself.
    for (const { mutation } of this.writes.values()) {
      if (mutation.state.isPaused) mutation.continue().catch(noop)
    }
    void this.#catchUp()
  }

  #onNews(news: WriteNews): void {
    void this.#inTurn(() => {
      const write = this.writes.get(news.id)
      if (news.type === 'sending') write?.showAsSending()
      if (news.type === 'settled') write?.settleAsTold(news.outcome, news.at)
      return news.type === 'stored' && !write ? this.#adoptNew() : undefined
    })
  }

  /** Without locks nothing says whether a write's tab is still sending it, so it is left to that. */
  #catchUp(): Promise<void> {
    return this.#inTurn(() => (canCoordinate() ? this.#adoptNew() : undefined))
  }

  #inTurn(work: () => Promise<void> | undefined): Promise<void> {
    return (this.#caughtUp = this.#caughtUp.then(work).catch(report))
  }

  async #adoptNew(): Promise<void> {
    const isActive = (): boolean => !this.#isStopped && !this.isWiped
    if (!isActive()) return
    const entries = await this.store.readNew().catch((error: unknown) => {
      if (isActive()) this.#readFailures.failed(error)
      return []
    })
    for (const [position, record] of isActive() ? entries : []) {
      if (!this.writes.has(record.idempotencyKey)) this.#adopt(position, record)
    }
  }

  #adopt(position: number, record: WriteRecord): void {
    this.#isBuildingStandIn = true
    const mutation = buildStandIn(this.#client, record)
    this.#isBuildingStandIn = false
    const write = new WaitingWrite(this, mutation, position)
    retryUntilAnswered(mutation, () => write.isInterrupted)
    mutation.execute(record.variables).catch(noop)
  }
}
