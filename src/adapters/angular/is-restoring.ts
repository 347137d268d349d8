import { inject, InjectionToken, signal } from '@angular/core'
import type { Provider, Signal } from '@angular/core'
import { inContext } from './binding/injection-context.js'
import type { InjectorOption } from './binding/injection-context.js'

const IS_RESTORING = /* @__PURE__ */ new InjectionToken<Signal<boolean>>('isRestoring', {
  factory: () => signal(false).asReadonly(),
})

/** Whether the cache is being restored from storage. Queries do not fetch meanwhile. */
export function injectIsRestoring(options?: InjectorOption): Signal<boolean> {
  return inContext(injectIsRestoring, options?.injector, () => inject(IS_RESTORING))
}

/** Holds back the queries below an injector while `isRestoring` is true. */
export function provideIsRestoring(isRestoring: Signal<boolean>): Provider {
  return { provide: IS_RESTORING, useValue: isRestoring }
}

/** For state that must be made anew for each injector, as on a server. */
export function provideIsRestoringFrom(useFactory: () => Signal<boolean>): Provider {
  return { provide: IS_RESTORING, useFactory }
}
