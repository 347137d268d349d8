import { untrack } from 'svelte'
import type { Binding } from './bind-observer.svelte.js'

/**
 * An object with an accessor for each field of the result, so that a reader depends only on the
 * fields that it reads. Methods keep their identity, and may be destructured.
 */
export function toFields<Result extends object>(binding: Binding<Result>): Result {
  const fields = {} as Result
  const first = untrack(() => binding.result)
  for (const name of Object.keys(first) as Array<keyof Result>) {
    if (name === 'data' || typeof first[name] !== 'function') {
      let value = $derived(binding.result[name])
      Object.defineProperty(fields, name, {
        enumerable: true,
        configurable: true,
        get: () => value,
        // As with any derived, an assignment shows until the next result. The cache is not written.
        set(assigned) {
          value = assigned
        },
      })
      continue
    }
    const method = (...args: unknown[]): unknown =>
      untrack(() => {
        // `id = 2; query.refetch()` means the new id.
        binding.flush()
        return (binding.result[name] as (...args: unknown[]) => unknown)(...args)
      })
    fields[name] = method as Result[keyof Result]
  }
  return fields
}

/** The fields of each result in a list. The array is new only when its length is. */
export function toListOfFields<Result extends object>(list: Binding<Result[]>): () => Result[] {
  const length = $derived(list.result.length)
  let entries: Result[] = []

  function entryAt(index: number): Result {
    let last = list.result[index]!
    const result = $derived.by(() => {
      // A row that is on its way out may be read once more.
      last = list.result[index] ?? last
      return last
    })
    return toFields({
      get result() {
        return result
      },
      flush: list.flush,
    })
  }

  const current = $derived.by(() => {
    entries = Array.from({ length }, (_, index) => entries[index] ?? untrack(() => entryAt(index)))
    return entries
  })
  return () => current
}
