import type { AnyQuery } from '../../core/hooks.js'
import { lastAnswerFor } from '../common/answer-times.js'

/** What happened to a query and when, on the clock that the tabs share. */
export interface QueryHistory {
  /** When it was last invalidated, or a write to it was answered. */
  invalidatedAt: number
  /** Whether that was old news when it came, so that another tab may have refetched already. */
  isOldNews: boolean
  /** When the newest reply that it holds was asked for. */
  requestedAt: number
  writtenAt: number
  /** The tab that wrote its data. It settles a tie, so that all tabs settle it alike. */
  writer: string
}

export class QueryHistories {
  readonly #histories = new WeakMap<AnyQuery, QueryHistory>()

  of(query: AnyQuery): QueryHistory {
    let history = this.#histories.get(query)
    if (!history) {
      history = { invalidatedAt: 0, isOldNews: false, requestedAt: 0, writtenAt: 0, writer: '' }
      this.#histories.set(query, history)
    }
    history.invalidatedAt = Math.max(history.invalidatedAt, lastAnswerFor(query))
    return history
  }

  invalidate(query: AnyQuery, at: number, isOldNews: boolean): void {
    const history = this.of(query)
    history.invalidatedAt = Math.max(history.invalidatedAt, at)
    history.isOldNews = isOldNews
  }
}
