import { computed, DestroyRef, effect, inject, untracked } from '@angular/core'
import type { Signal } from '@angular/core'
import type { ObserverKind } from '../../common/observer-kinds.js'
import { ObserverLink } from '../../common/observer-link.js'
import { resultOf } from '../../common/observer-shape.js'
import type { Observer, ResultOf } from '../../common/observer-shape.js'
import { injectIsRestoring } from '../is-restoring.js'
import { injectQueryClient } from '../providers.js'
import { createChanges } from './changes.js'
import { injectRenderFallback } from './fake-clock.js'
import { injectOutsideZone } from './outside-zone.js'

export interface Binding<Result> {
  result: Signal<Result>
  /** The result once today's options are applied. For methods, which may run before the effect. */
  settled(): Result
}

/**
 * Keeps an observer in step with the signals that its options read, until the current injector is
 * destroyed. Nothing reads the options before the first effect or the first use: they may read
 * required inputs.
 */
export function bindObserver<Options, Bound extends Observer<Options>>(
  kind: ObserverKind<Options, Bound>,
  getOptions: () => NoInfer<Options>,
  onChange: (observer: Bound) => void,
): Binding<ResultOf<Bound>> {
  const client = injectQueryClient()
  const outside = injectOutsideZone()
  const ensureRender = injectRenderFallback()
  const isRestoring = kind.queriesOf ? injectIsRestoring() : () => false
  const options = computed(() => kind.withDefaults(client, getOptions()))
  const changes = createChanges()
  let link: ObserverLink<Options, Bound> | undefined
  let isDestroyed = false

  function show(observer: Bound): void {
    changes.notify()
    untracked(() => onChange(observer))
  }

  function apply(): Bound {
    const current = options()
    const isHeld = isRestoring()
    return outside(() => {
      link ??= new ObserverLink(kind, client, current)
      const { observer } = link
      if (isHeld) link.stopListening()
      link.apply(current)
      if (isDestroyed) return observer
      if (!isHeld) {
        link.listen(() => {
          show(observer)
          ensureRender()
        })
      }
      show(observer)
      return observer
    })
  }

  effect(apply)
  inject(DestroyRef).onDestroy(() => {
    isDestroyed = true
    link?.stopListening()
  })

  return {
    result: computed(() => {
      changes.track()
      const current = options()
      const isHeld = isRestoring()
      return outside(() => {
        link ??= new ObserverLink(kind, client, current)
        // A destroyed observer starts no fetch, so there is none to predict.
        return isDestroyed ? resultOf(link.observer) : link.resultFor(current, isHeld)
      })
    }),
    settled: () => resultOf(untracked(apply)),
  }
}
