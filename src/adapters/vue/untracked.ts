import { effect, stop } from 'vue'
import { noop } from '../../core/index.js'

/**
 * Runs `body` so that the caller's effect does not depend on what it reads. An effect that calls
 * `mutate` would otherwise run again with each result, for ever. Vue exports no such function.
 */
export function untracked<Value>(body: () => Value): Value {
  let value!: Value
  stop(effect(() => (value = body()), { scheduler: noop }))
  return value
}
