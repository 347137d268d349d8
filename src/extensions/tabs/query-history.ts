import type { AnyQuery } from '../../core/internal.js'

/** What happened to a query and when, on the clock that the tabs share. */
export interface QueryHistory {
  invalidatedAt: number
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
      history = { invalidatedAt: 0, requestedAt: 0, writtenAt: 0, writer: '' }
      this.#histories.set(query, history)
    }
    return history
  }
}
