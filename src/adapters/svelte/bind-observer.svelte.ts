import { untrack } from 'svelte'
import type { QueryClient } from '../../core/index.js'
import type { Observer } from '../shared/observer-shape.js'
import { clientAccessor, getIsRestoringContext } from './context.js'
import type { Accessor } from './context.js'

type Bindable<Options> = Omit<Observer<Options>, 'getCurrentResult'>

/** What differs from one kind of observer to the next. */
export interface ObserverKind<Options, Bound extends Bindable<Options>, Result> {
  options(client: QueryClient, isRestoring: boolean): Options
  create(client: QueryClient, options: Options): Bound
  /** The result for these options, which the observer may not have been given yet. */
  read(observer: Bound, options: Options): Result
  /** Subscribing starts a fetch, which stored data may be about to make needless. */
  waitsForRestore?: boolean
}

export interface Binding<Bound, Result> {
  readonly observer: Bound
  readonly result: Result
  /** Applies changed options now, where Svelte would wait for its next flush. */
  flush(): void
}

/** Keeps an observer in step with runes, for as long as the current component or effect lasts. */
export function bindObserver<Options, Bound extends Bindable<Options>, Result>(
  kind: ObserverKind<Options, Bound, Result>,
  queryClient: Accessor<QueryClient> | undefined,
): Binding<Bound, Result> {
  const getClient = clientAccessor(queryClient)
  const restoring = kind.waitsForRestore ? getIsRestoringContext() : undefined
  let version = $state(0)

  const client = $derived(getClient())
  const isRestoring = $derived(restoring?.current ?? false)
  const options = $derived(kind.options(client, isRestoring))
  const observer = $derived.by(() => {
    const owner = client
    return untrack(() => kind.create(owner, options))
  })
  // Derived, not copied by an effect, so that a new key never shows with the old key's data.
  const result = $derived.by(() => {
    void version
    return kind.read(observer, options)
  })

  // The core may call back from inside anyone's effect or derived, which must not depend on this.
  const invalidate = (): void => void untrack(() => version++)
  let applied: Options | undefined

  function flush(): void {
    if (applied === options) return
    applied = options
    untrack(() => observer.setOptions(options))
    invalidate()
  }

  $effect.pre(flush)
  $effect(() => {
    if (isRestoring) return
    const bound = observer
    const unsubscribe = untrack(() => bound.subscribe(invalidate))
    invalidate()
    return unsubscribe
  })

  return {
    get observer() {
      return observer
    },
    get result() {
      return result
    },
    flush,
  }
}

/**
 * An object with a getter for each field of the result, so that a reader depends only on the
 * fields that it reads. Methods keep their identity, and may be destructured.
 */
export function toFields<Result extends object>(binding: Binding<unknown, Result>): Result {
  const fields = {} as Result
  const first = untrack(() => binding.result)
  for (const name of Object.keys(first) as Array<keyof Result>) {
    if (name === 'data' || typeof first[name] !== 'function') {
      const value = $derived(binding.result[name])
      Object.defineProperty(fields, name, { enumerable: true, get: () => value })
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

/** Rejects the call style of Svelte 4's stores, which would otherwise fail far from its cause. */
export function checkAccessor(caller: string, options: unknown): void {
  if (typeof options !== 'function') {
    throw new TypeError(`${caller} takes a function: write ${caller}(() => ({ ...options })).`)
  }
}
