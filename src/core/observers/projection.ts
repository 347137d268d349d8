import type { QueryState } from '../queries/query-state.js'
import type { AnyQuery } from '../queries/query.js'
import { shareByOption } from '../queries/structural-sharing.js'
import type { AnyObserverOptions } from './observer-options.js'

/** A query's state as one observer shows it. */
export type ShownState = QueryState<unknown, unknown> & { isPlaceholder?: boolean }

/** Applies an observer's `placeholderData` and `select`, running each only when it must. */
export class Projection {
  #placeholderOption: unknown
  #placeholder: unknown
  #select: unknown
  #input: unknown
  #output: unknown
  #query?: AnyQuery
  #failure?: Partial<ShownState>

  apply(
    state: ShownState,
    options: AnyObserverOptions,
    query: AnyQuery,
    lastWithData: AnyQuery | undefined,
    shownData: unknown,
  ): ShownState {
    const { placeholderData, select } = options
    const wantsPlaceholder = state.status === 'pending' && state.data === undefined
    const option = wantsPlaceholder ? placeholderData : undefined
    if (option !== this.#placeholderOption || this.#placeholder === undefined) {
      const placeholder =
        typeof option === 'function' ? option(lastWithData?.visibleData, lastWithData) : option
      this.#placeholder =
        placeholder === undefined ? undefined : shareByOption(options, shownData, placeholder)
      this.#placeholderOption = option
    }
    if (this.#placeholder !== undefined) {
      state = { ...state, data: this.#placeholder, status: 'success', isPlaceholder: true }
    }
    if (!select || state.data === undefined) {
      this.#input = this.#failure = undefined
      return state
    }

    if (select !== this.#select || state.data !== this.#input) {
      // A failing `select` shows what it last gave, but never what it gave for another key.
      if (query !== this.#query) this.#output = undefined
      this.#query = query
      this.#select = select
      this.#input = state.data
      const failure = this.#failure
      this.#failure = undefined
      try {
        this.#output = shareByOption(options, shownData, select(state.data))
      } catch (error) {
        this.#failure = {
          status: 'error',
          error,
          errorUpdatedAt: failure && failure.error === error ? failure.errorUpdatedAt : Date.now(),
          isPlaceholder: false,
        }
      }
    }
    return { ...state, data: this.#output, ...this.#failure }
  }
}
