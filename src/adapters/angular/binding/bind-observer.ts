import { computed, DestroyRef, effect, inject, NgZone, signal, untracked } from '@angular/core'
import type { Signal } from '@angular/core'
import { resultOf } from '../../common/observer-shape.js'
import type { Observer, ResultOf } from '../../common/observer-shape.js'

interface Source<Options, Bound extends Observer<Options>> {
  options: Signal<Options>
  create(options: Options): Bound
  /** The result that options will have once the effect has applied them. */
  predict?(observer: Bound, options: Options): ResultOf<Bound>
  /** While true, the observer is not subscribed, and so fetches nothing. */
  isHeld?: Signal<boolean>
  onChange?(observer: Bound): void
}

export interface Binding<Result> {
  result: Signal<Result>
  /** The result once today's options are applied. For methods, which may run before the effect. */
  settled(): Result
}

/**
 * Keeps an observer in step with a signal of options, until the current injector is destroyed.
 * Nothing reads the options before the first effect or the first use: they may read required inputs.
 */
export function bindObserver<Options, Bound extends Observer<Options>>(
  source: Source<Options, Bound>,
): Binding<ResultOf<Bound>> {
  const zone = inject(NgZone)
  const changes = signal(0)
  let observer: Bound | undefined
  let applied: Options | undefined
  let unsubscribe: (() => void) | undefined
  let isDestroyed = false

  // Under zone.js, the cache's timers would keep the app unstable for minutes.
  const outside = <Value>(body: () => Value) => untracked(() => zone.runOutsideAngular(body))

  // The core may call this while Angular runs a template, where only untracked writes are allowed.
  const notify = () =>
    untracked(() => {
      changes.update((count) => count + 1)
      source.onChange?.(observer!)
    })

  function release() {
    unsubscribe?.()
    unsubscribe = undefined
  }

  function apply(): Bound {
    const options = source.options()
    const isHeld = source.isHeld?.()
    return outside(() => {
      observer ??= source.create(options)
      if (isHeld) release()
      // An observer that was not subscribed has missed changes, and this makes it look again.
      if (options !== applied || !unsubscribe) observer.setOptions((applied = options))
      if (isDestroyed) return observer
      if (!isHeld) unsubscribe ??= observer.subscribe(notify)
      notify()
      return observer
    })
  }

  effect(apply)
  inject(DestroyRef).onDestroy(() => {
    isDestroyed = true
    release()
  })

  return {
    result: computed(() => {
      changes()
      const options = source.options()
      const isHeld = source.isHeld?.()
      return outside(() => {
        observer ??= source.create(options)
        const isAhead = options !== applied || (!unsubscribe && !isHeld && !isDestroyed)
        return isAhead && source.predict ? source.predict(observer, options) : resultOf(observer)
      })
    }),
    settled: () => resultOf(untracked(apply)),
  }
}
