import { after, report } from '../../core/toolkit.js'
import { markSent } from '../../extensions/common/run-watch.js'
import { FailureReporter } from '../failure-reporter.js'
import { outcomeOf, type WriteNews } from './write-channel.js'
import type { WriteQueue } from './write-queue.js'

const LONGEST_RETRY_MS = 10_000

/** Keeps a tab's queue up with storage, and with what the other tabs say. */
export class WriteReader {
  readonly #queue: WriteQueue
  readonly #failures: FailureReporter
  /** Reads and news are handled in turn, or news could come before the write that it is about. */
  #lastTurn: Promise<unknown> = Promise.resolve()
  #lastPosition = 0
  #hasStarted = false
  #needsAll = true
  #failedReads = 0
  #cancelRetry?: () => void

  constructor(queue: WriteQueue) {
    this.#queue = queue
    this.#failures = new FailureReporter(
      `${queue.label}: storage is unavailable, so durable mutations will fail.`,
    )
  }

  /** Whether this tab knows of the stored writes. Until it does, it cannot know whose turn it is. */
  get isCaughtUp(): boolean {
    return !this.#needsAll && !this.#failedReads
  }

  /** Without a channel nothing says whether a write's tab is still sending it, so it is left to that. */
  catchUp(): Promise<void> {
    return this.#inTurn(() =>
      this.#queue.channel.isOpen || !this.isCaughtUp ? this.#read() : undefined,
    )
  }

  hasRead(position: number): boolean {
    return position <= this.#lastPosition
  }

  /** For a page that may have missed news. */
  readAgain(): void {
    this.#needsAll ||= this.#queue.channel.isOpen
    void this.catchUp()
  }

  hear(news: WriteNews): void {
    const { claim } = this.#queue.find(news.id)?.turn ?? {}
    if (news.type === 'held') claim?.onHeldElsewhere()
    else if (news.type !== 'ask') void this.#inTurn(() => this.#follow(news))
    else if (claim?.isHeld) this.#queue.channel.post({ type: 'held', id: news.id })
  }

  stop(): void {
    this.#cancelRetry?.()
  }

  async #follow(news: WriteNews): Promise<void> {
    const queue = this.#queue
    const write = queue.find(news.id)
    if (queue.isStopped) return
    if (news.type === 'stored' && !write) await this.#read()
    if (news.type === 'sending' && write) markSent(write.run)
    if (news.type === 'failed') await queue.failed.refresh(news.id)
    if (news.type !== 'settled') return
    const outcome = outcomeOf(news)
    if (news.realIds) queue.learnIds(news.realIds, write)
    write?.settleAs(outcome, news.at)
    if (write && 'error' in outcome && !news.failure) {
      await queue.failed.rescue(write.key, write.record, outcome.error)
    }
  }

  #inTurn(work: () => Promise<void> | undefined): Promise<void> {
    return (this.#lastTurn = this.#lastTurn.then(work).catch(report))
  }

  async #read(): Promise<void> {
    const queue = this.#queue
    if (queue.isStopped) return
    this.#cancelRetry?.()
    try {
      if (this.#needsAll) await queue.failed.load()
      const known = this.#needsAll ? queue.stored() : []
      const [entries, last] = await queue.store.readAfter(this.#needsAll ? 0 : this.#lastPosition)
      this.#lastPosition = Math.max(this.#lastPosition, last)
      const isContested = this.#hasStarted
      this.#hasStarted = true
      this.#needsAll = false
      this.#failedReads = 0
      this.#failures.succeeded()
      queue.adopt(entries.map(([position, record]) => [position, record, isContested]))
      const ids = new Set(entries.map(([, record]) => record.idempotencyKey))
      for (const write of known) if (!ids.has(write.id)) write.onGone()
      queue.nudge()
    } catch (error) {
      if (queue.isStopped) return
      this.#failures.failed(error)
      const delay = Math.min(250 * 2 ** this.#failedReads++, LONGEST_RETRY_MS)
      this.#cancelRetry = after(delay, () => void this.catchUp(), { keepsAlive: false })
    }
  }
}
