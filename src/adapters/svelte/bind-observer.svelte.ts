import { untrack } from 'svelte'
import type { QueryClient } from '../../core/index.js'
import type { Observer } from '../common/observer-shape.js'
import { clientAccessor, getIsRestoringContext } from './context.js'
import type { Accessor } from './context.js'

type Bindable<Options> = Omit<Observer<Options>, 'getCurrentResult'>

/** What differs from one kind of observer to the next. */
export interface ObserverKind<Options, Bound extends Bindable<Options>, Result> {
  options(client: QueryClient): Options
  create(client: QueryClient, options: Options): Bound
  read(observer: Bound, options: Options): Result
  /** The result that the observer will have, once it has these options and is subscribed. */
  predict?(observer: Bound, options: Options, isRestoring: boolean): Result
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
  let applied: Options | undefined
  let subscribed: Bound | undefined

  const client = $derived(getClient())
  const isRestoring = $derived(restoring?.current ?? false)
  const options = $derived(kind.options(client))
  const observer = $derived.by(() => {
    const owner = client
    return untrack(() => kind.create(owner, options))
  })
  // Derived, not copied by an effect, so that a new key never shows with the old key's data.
  const result = $derived.by(() => {
    void version
    const isAhead = isRestoring || options !== applied || observer !== subscribed
    return isAhead && kind.predict
      ? kind.predict(observer, options, isRestoring)
      : kind.read(observer, options)
  })

  // The core may call back from inside anyone's effect or derived, which must not depend on this.
  const invalidate = (): void => void untrack(() => version++)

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
    const unsubscribe = untrack(() => {
      // An observer that was not subscribed has missed changes, and this makes it look again.
      bound.setOptions((applied = options))
      return bound.subscribe(invalidate)
    })
    subscribed = bound
    invalidate()
    return () => {
      subscribed = undefined
      unsubscribe()
    }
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
