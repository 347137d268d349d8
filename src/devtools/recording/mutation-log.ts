import type { MutationCacheNotifyEvent, MutationKey, QueryClient } from '../../core/index.js'
import {
  currentRun,
  interceptMutations,
  type MutationRun,
  type MutationWrappers,
} from '../../core/hooks.js'
import { defaultMaxFetches } from './fetch-log.js'
import type { RecordedAttempt, Span } from './fetch-record.js'
import { History } from './history.js'

/** One mutation, from `mutate` to its last callback. It holds no variables, which may be files. */
export interface MutationRecord extends Span {
  mutationId: number
  mutationKey: MutationKey | undefined
  status: 'pending' | 'success' | 'error' | 'cancelled'
  attempts: RecordedAttempt[]
}

/** Records a client's mutations until it is stopped. */
export class MutationLog {
  readonly #removers: Array<() => void>
  readonly #history = new History<MutationRecord>(defaultMaxFetches)
  #records = new WeakMap<MutationRun, MutationRecord>()

  constructor(client: QueryClient) {
    this.#removers = [
      interceptMutations(client, (run) => this.#record(run)),
      // Not the run's promise: to follow that would hide an app's unhandled rejection.
      client.getMutationCache().subscribe((event) => this.#follow(event)),
    ]
  }

  mutations(): MutationRecord[] {
    return this.#history.toArray()
  }

  recordOf(run: MutationRun | undefined): MutationRecord | undefined {
    return run && this.#records.get(run)
  }

  clear(): void {
    this.#history.clear()
    this.#records = new WeakMap()
  }

  stop(): void {
    for (const remove of this.#removers) remove()
  }

  #follow(event: MutationCacheNotifyEvent): void {
    const record = event.mutation && this.recordOf(currentRun(event.mutation))
    const status = record && endingIn(event)
    if (!status) return
    record.status = status
    record.endedAt = performance.now()
    // A cancelled write does not wait for its request.
    for (const attempt of record.attempts) attempt.endedAt ??= record.endedAt
  }

  #record(run: MutationRun): MutationWrappers {
    const { mutationId, options } = run.mutation
    const record: MutationRecord = {
      mutationId,
      mutationKey: options.mutationKey,
      status: 'pending',
      startedAt: performance.now(),
      attempts: [],
    }
    this.#records.set(run, record)
    this.#history.add(record)
    return { attempt: (request, variables) => timed(record, () => request(variables)) }
  }
}

function endingIn(event: MutationCacheNotifyEvent): MutationRecord['status'] | undefined {
  // Nothing resumes a paused mutation that has left the cache.
  if (event.type === 'removed' && event.mutation.state.isPaused) return 'cancelled'
  if (event.type !== 'updated') return undefined
  const { type } = event.action
  return type === 'success' || type === 'error' ? type : undefined
}

async function timed(record: MutationRecord, request: () => Promise<unknown>): Promise<unknown> {
  const attempt: RecordedAttempt = { startedAt: performance.now() }
  record.attempts.push(attempt)
  try {
    return await request()
  } catch (error) {
    attempt.error = error
    throw error
  } finally {
    attempt.endedAt ??= performance.now()
  }
}
