import { effect, effectScope, getCurrentScope, onScopeDispose, shallowRef } from 'vue'
import type { EffectScope, Ref } from 'vue'

export interface CallbackReads {
  /** Changes when a ref does that a callback read in its latest call. */
  changes: Readonly<Ref<number>>
  /** Calls a callback and notes what it reads, in place of the last call under this name. */
  call<Value>(name: string, callback: () => Value): Value
}

/** How many followed callbacks are on the stack. */
let running = 0

/**
 * Follows the refs that an app's callbacks read. Unlike a `computed`, it lets them write refs too:
 * what such a callback writes is never a reason to call one again, which could go on for ever.
 */
export function followCallbackReads(): CallbackReads {
  const changes = shallowRef(0)
  const latestCalls = new Map<string, EffectScope>()
  // Counted apart, as reading the ref here would subscribe whichever effect made the change.
  let count = 0
  let isReleased = false

  function onChange(): void {
    if (running === 0) changes.value = ++count
  }

  function call<Value>(name: string, callback: () => Value): Value {
    if (isReleased) return callback()
    const scope = effectScope(true)
    latestCalls.get(name)?.stop()
    latestCalls.set(name, scope)
    let value!: Value
    running++
    try {
      scope.run(() => effect(() => (value = callback()), { scheduler: onChange }))
    } finally {
      running--
    }
    return value
  }

  if (getCurrentScope()) {
    onScopeDispose(() => {
      isReleased = true
      for (const scope of latestCalls.values()) scope.stop()
    })
  }
  return { changes, call }
}
