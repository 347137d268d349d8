import { computed, getCurrentScope, onScopeDispose, readonly, shallowRef, watch } from 'vue'
import type { ComputedRef, Ref } from 'vue'
import { noop } from '../../core/index.js'
import type { ObserverKind } from '../common/observer-kinds.js'
import { ObserverLink } from '../common/observer-link.js'
import { resultOf } from '../common/observer-shape.js'
import type { Observer, ResultOf } from '../common/observer-shape.js'
import { followCallbackReads } from './callback-reads.js'
import type { CallbackReads } from './callback-reads.js'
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

/** Keeps a computed value up to date at each flush, even if nothing shows it: an app's callback in it may have effects. */
export function keepComputing<Value>(value: ComputedRef<Value>): ComputedRef<Value> {
  watch(value, noop)
  return value
}

export interface ObserverBinding<Options, Bound extends Observer<Options>> extends Binding<
  ResultOf<Bound>
> {
  observer: Bound
  options: ComputedRef<Options>
}

/**
 * Keeps an observer's options and result in step with Vue, for as long as the current scope lasts.
 * `follow` may wrap callbacks among the options, so that the refs which they read are followed.
 */
export function useObserver<Options, Bound extends Observer<Options>>(
  kind: ObserverKind<Options, Bound>,
  client: QueryClient,
  read: () => NoInfer<Options>,
  follow: (options: Options, reads: CallbackReads) => Options = (options) => options,
): ObserverBinding<Options, Bound> {
  const reads = followCallbackReads()
  const options = computed(() => follow(kind.withDefaults(client, read()), reads))
  const link = new ObserverLink(kind, client, options.value)
  const { observer } = link
  const result = shallowRef(resultOf(observer)) as Ref<ResultOf<Bound>>
  const isRestoring = (): boolean => !!kind.queriesOf && !!client.isRestoring?.value
  let isReleased = false

  function publish(): void {
    result.value = resultOf(observer)
  }

  function flush(): void {
    if (isReleased) return
    link.apply(options.value)
    // Listening starts the fetch, which stored data may be about to make needless.
    if (!isRestoring()) link.listen(publish)
    publish()
  }

  flush()
  watch([options, isRestoring], flush)
  watch(reads.changes, () => observer.setOptions(options.value))
  releaseWithScope(() => {
    isReleased = true
    link.stopListening()
  })
  return { observer, options, result, flush }
}

/** The result once today's options are applied. For methods, so it tracks nothing. */
export function settled<Result>({ result, flush }: Binding<Result>): Result {
  return untracked(() => {
    flush()
    return result.value
  })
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
