import { computed, getCurrentScope, onScopeDispose, readonly, shallowRef, watch } from 'vue'
import type { ComputedRef, Ref } from 'vue'
import type { Observer } from '../common/observer-shape.js'
import type { QueryClient } from './query-client.js'
import { untracked } from './untracked.js'

export interface Binding<Result> {
  result: Readonly<Ref<Result>>
  /** Applies changed options now, where Vue would wait for its next flush. */
  flush(): void
}

/** A result with each field as a ref, except its `Methods`. */
export type Fields<Result, Methods> = {
  [Name in keyof Result]: Name extends Methods ? Result[Name] : Ref<Result[Name]>
}

/** Runs `release` when the current component or effect scope ends. */
export function releaseWithScope(release: () => void): void {
  if (getCurrentScope()) {
    onScopeDispose(release)
  } else if (process.env.NODE_ENV !== 'production') {
    console.warn(
      'A Freshet composable was called outside setup() and any effect scope, so it is never released. Call it in setup(), or inside effectScope().run().',
    )
  }
}

/** Keeps an observer's options and result in step with Vue, for as long as the current scope lasts. */
export function useObserver<Options, Result>(
  observer: { getCurrentResult(): Result } & Observer<Options>,
  options: ComputedRef<Options>,
  isRestoring?: QueryClient['isRestoring'],
): Binding<Result> {
  const result = shallowRef(observer.getCurrentResult())
  let applied = options.value
  let unsubscribe: (() => void) | undefined
  let isWaiting = false
  let isReleased = false

  function publish(): void {
    result.value = observer.getCurrentResult()
  }

  function flush(): void {
    if (isReleased) return
    // Until it is subscribed, this is also how an observer catches up with the cache.
    if (applied !== options.value || isWaiting) observer.setOptions((applied = options.value))
    isWaiting = !unsubscribe && !!isRestoring?.value
    // Subscribing starts the fetch, which stored data may be about to make needless.
    if (!isWaiting) unsubscribe ??= observer.subscribe(publish)
    publish()
  }

  flush()
  watch([options, () => isRestoring?.value], flush)
  releaseWithScope(() => {
    isReleased = true
    unsubscribe?.()
  })
  return { result, flush }
}

/** The result once today's options are applied. For methods, so it tracks nothing. */
export function settled<Result>({ result, flush }: Binding<Result>): Result {
  return untracked(() => (flush(), result.value))
}

/** Guards cached data against `v-model` and other writes, unless `shallow` is set. */
export function guarded<Value>(value: Value, shallow: boolean | undefined): Value {
  return shallow || typeof value !== 'object' || value === null ? value : (readonly(value) as Value)
}

/**
 * A ref for each field of a result, and its methods as they are. All refs derive from one result,
 * so not even a synchronous watcher sees half of an update.
 */
export function toFields<Result extends object>(
  binding: Binding<Result>,
  isShallow: () => boolean | undefined,
): Record<string, unknown> {
  const { result } = binding
  const field = (name: keyof Result): unknown => {
    if (name === 'data' || typeof result.value[name] !== 'function') {
      return computed(() => guarded(result.value[name], isShallow()))
    }
    // `id.value = 2; refetch()` means the new id.
    return (...args: unknown[]) =>
      (settled(binding)[name] as (...args: unknown[]) => unknown)(...args)
  }
  const names = Object.keys(result.value) as Array<keyof Result>
  return Object.fromEntries(names.map((name) => [name, field(name)]))
}
