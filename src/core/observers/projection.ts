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

const asPlaceholder = { status: 'success', isPlaceholderData: true } as const

/** Applies an observer's `placeholderData` and `select`, running each only when it must. */
export function createProjection(): Projection {
  let placeholderOption: unknown
  let placeholder: unknown
  let lastSelect: unknown
  let input: unknown
  let selected: unknown
  let outputHash: string | undefined
  let output: Partial<ShownState> | undefined
  let last:
    { given: ShownState; placeholder: unknown; output: unknown; shown: ShownState } | undefined

  return (given, options, lastWithData, shownData) => {
    const { select, queryHash } = options
    const option =
      given.status === 'pending' && given.data === undefined ? options.placeholderData : undefined
    if (option !== placeholderOption || placeholder === undefined) {
      placeholderOption = option
      placeholder =
        typeof option === 'function'
          ? option.call(options, lastWithData?.visibleData, lastWithData)
          : option
      placeholder &&= shareByOption(options, shownData, placeholder)
    }

    const data = placeholder === undefined ? given.data : placeholder
    if (data === undefined) selected = undefined
    if (!select || data === undefined) output = undefined
    else if (!output || select !== lastSelect || data !== input) {
      // What it last gave outlasts an error, but never what it gave for another key.
      if (queryHash !== outputHash) selected = undefined
      try {
        selected = shareByOption(options, shownData, select.call(options, data))
        // An inline `select` runs on each render, and mostly gives what it gave before.
        if (!output || output.status || output.data !== selected) output = { data: selected }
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
      input = data
      outputHash = queryHash
    }

    if (!output && placeholder === undefined) last = undefined
    else if (last?.given !== given || last.placeholder !== placeholder || last.output !== output) {
      const standIn = placeholder === undefined ? undefined : { data, ...asPlaceholder }
      last = { given, placeholder, output, shown: { ...given, ...standIn, ...output } }
    }
    return last?.shown ?? given
  }
}
