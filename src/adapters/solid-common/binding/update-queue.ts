import type { Solid } from '../runtime.js'

const waiting = new Set<() => void>()

/**
 * Runs `update` in a microtask, once, in one batch with all others. The core may notify in the
 * middle of a computation or a transition, where a write would be refused or held back.
 */
export function queueUpdate(solid: Solid, update: () => void): void {
  if (waiting.size === 0) {
    queueMicrotask(() => {
      const updates = [...waiting]
      waiting.clear()
      solid.batch(() => updates.forEach((run) => run()))
    })
  }
  waiting.add(update)
}
