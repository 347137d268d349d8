import { DestroyRef, inject, PendingTasks } from '@angular/core'
import { isClockFake } from './fake-clock.js'

/**
 * Returns a switch that keeps the app unstable while it is on, so that `whenStable` and server
 * rendering wait. It goes off for good when the current injector is destroyed. Under a fake clock
 * it stays off: the work may need time that a test lets pass only after `whenStable`.
 */
export function injectPendingWork(): (isBusy: boolean) => void {
  const tasks = inject(PendingTasks)
  let finish: (() => void) | undefined
  let isDestroyed = false

  function setBusy(isBusy: boolean) {
    if (isBusy && !isDestroyed && !isClockFake()) {
      finish ??= tasks.add()
    } else {
      finish?.()
      finish = undefined
    }
  }

  inject(DestroyRef).onDestroy(() => {
    isDestroyed = true
    setBusy(false)
  })
  return setBusy
}

/** Returns a function that keeps the app unstable until each promise given to it has settled. */
export function injectPendingPromises(): <Value>(work: Promise<Value>) => Promise<Value> {
  const setBusy = injectPendingWork()
  let running = 0
  return (work) => {
    running++
    setBusy(true)
    return work.finally(() => {
      running--
      setBusy(running > 0)
    })
  }
}
