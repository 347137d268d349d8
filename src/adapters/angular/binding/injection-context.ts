import { assertInInjectionContext, runInInjectionContext } from '@angular/core'
import type { Injector } from '@angular/core'

export interface InjectorOption {
  /** Needed outside an injection context. What is made lives as long as this injector. */
  injector?: Injector
}

/** Runs `body` under the given injector, else the current one. Angular's error names `caller`. */
export function inContext<Value>(
  caller: (...args: never[]) => unknown,
  injector: Injector | undefined,
  body: () => Value,
): Value {
  if (injector) return runInInjectionContext(injector, body)
  assertInInjectionContext(caller)
  return body()
}
