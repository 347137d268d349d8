import type { QueryState } from '../queries/query-state.js'
import type { AnyQuery } from '../queries/query.js'
import { shareByOption } from '../queries/structural-sharing.js'
import type { AnyObserverOptions } from './observer-options.js'

/** A query's state as one observer shows it. */
export type ShownState = QueryState<unknown, unknown> & { isPlaceholderData?: boolean }

export type Projection = (
  state: ShownState,
  options: AnyObserverOptions,
  lastWithData: AnyQuery | undefined,
  shownData: unknown,
) => ShownState

/** Applies an observer's `placeholderData` and `select`, running each only when it must. */
export function createProjection(): Projection {
  let placeholderOption: unknown
  let placeholder: unknown
  let lastSelect: unknown
  let input: unknown
  let selected: unknown
  let outputHash: string | undefined
  let output: Partial<ShownState> | undefined

  return (state, options, lastWithData, shownData) => {
    const { select, queryHash } = options
    const option =
      state.status === 'pending' && state.data === undefined ? options.placeholderData : undefined
    if (option !== placeholderOption || placeholder === undefined) {
      placeholderOption = option
      placeholder =
        typeof option === 'function'
          ? option.call(options, lastWithData?.visibleData, lastWithData)
          : option
      placeholder &&= shareByOption(options, shownData, placeholder)
    }
    if (placeholder !== undefined) {
      state = { ...state, data: placeholder, status: 'success', isPlaceholderData: true }
    }

    if (state.data === undefined) selected = undefined
    if (!select || state.data === undefined) output = undefined
    else if (!output || select !== lastSelect || state.data !== input) {
      // What it last gave outlasts an error, but never what it gave for another key.
      if (queryHash !== outputHash) selected = undefined
      try {
        selected = shareByOption(options, shownData, select.call(options, state.data))
        output = { data: selected }
      } catch (error) {
        output = {
          data: selected,
          status: 'error',
          isPlaceholderData: false,
          error,
          errorUpdatedAt: (output?.error === error && output?.errorUpdatedAt) || Date.now(),
        }
      }
      lastSelect = select
      input = state.data
      outputHash = queryHash
    }
    return output ? { ...state, ...output } : state
  }
}
