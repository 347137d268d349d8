import { untrack } from 'svelte'
import type { QueryClient } from '../../core/index.js'
import type { ObserverKind } from '../common/observer-kinds.js'
import { ObserverLink } from '../common/observer-link.js'
import type { Observer, ResultOf } from '../common/observer-shape.js'
import { clientAccessor, getIsRestoringContext } from './context.js'
import type { Accessor } from './context.js'

export interface Binding<Result> {
  readonly result: Result
  /** Applies changed options now, where Svelte would wait for its next flush. */
  flush(): void
}

interface Source<Options> {
  options: Accessor<Options>
  queryClient: Accessor<QueryClient> | undefined
  /** Starts once the component's script has run or reached an `await`, and not in the middle of it. */
  startsAfterScript?: boolean
}

/** Keeps an observer in step with runes, for as long as the current component or effect lasts. */
export function bindObserver<Options, Bound extends Observer<Options>>(
  kind: ObserverKind<Options, Bound>,
  source: Source<NoInfer<Options>>,
): Binding<ResultOf<Bound>> & { readonly observer: Bound } {
  const getClient = clientAccessor(source.queryClient)
  const restoring = kind.queriesOf && getIsRestoringContext()
  let version = $state(0)

  const client = $derived(getClient())
  const isRestoring = $derived(restoring?.current ?? false)
  const options = $derived(kind.withDefaults(client, source.options()))
  const link = $derived.by(() => {
    const owner = client
    return untrack(() => new ObserverLink(kind, owner, options))
  })
  // Derived, not copied by an effect, so that a new key never shows with the old key's data.
  const result = $derived.by(() => {
    void version
    const inputs = { link, options, isRestoring }
    // An app's callbacks, such as `select`, run in here and may write state.
    return untrack(() => inputs.link.resultFor(inputs.options, inputs.isRestoring))
  })

  // The core may call back from inside anyone's effect or derived, which must not depend on this.
  function invalidate(): void {
    untrack(() => version++)
  }

  function flush(): void {
    const inputs = { link, options }
    untrack(() => inputs.link.apply(inputs.options))
    invalidate()
  }

  $effect.pre(flush)
  // Not `$effect`, which would wait for whatever the component awaits.
  $effect.pre(() => {
    if (isRestoring) return
    const current = link
    let isOver = false

    function start(): void {
      if (isOver || current.isListening) return
      untrack(() => {
        current.apply(options)
        current.listen(invalidate)
      })
      invalidate()
    }

    if (source.startsAfterScript) {
      $effect(start)
      void Promise.resolve().then(start)
    } else {
      start()
    }
    return () => {
      isOver = true
      current.stopListening()
    }
  })

  return {
    get observer() {
      return link.observer
    },
    get result() {
      return result
    },
    flush,
  }
}

/** Rejects the call style of Svelte 4's stores, which would otherwise fail far from its cause. */
export function checkAccessor(caller: string, options: unknown): void {
  if (typeof options !== 'function') {
    throw new TypeError(`${caller} takes a function: write ${caller}(() => ({ ...options })).`)
  }
}
