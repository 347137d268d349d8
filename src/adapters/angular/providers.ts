import { DestroyRef, inject, InjectionToken, NgZone } from '@angular/core'
import type { InjectOptions, Injector, Provider } from '@angular/core'
import { QueryClient } from '../../core/index.js'
import { inContext } from './binding/injection-context.js'

type QueryFeatureKind = 'Devtools' | 'PersistQueryClient'

/** An optional part of the set-up, passed to `provideTanStackQuery`. */
export interface QueryFeature<Kind extends QueryFeatureKind> {
  ɵkind: Kind
  ɵproviders: Provider[]
}

/** What `withDevtools` returns. */
export type DevtoolsFeature = QueryFeature<'Devtools'>

/** What `withPersistQueryClient` returns. */
export type PersistQueryClientFeature = QueryFeature<'PersistQueryClient'>

/** Any feature that `provideTanStackQuery` takes. */
export type QueryFeatures = DevtoolsFeature | PersistQueryClientFeature

/** Wraps providers as a feature for `provideTanStackQuery`. */
export function queryFeature<Kind extends QueryFeatureKind>(
  kind: Kind,
  providers: Provider[],
): QueryFeature<Kind> {
  return { ɵkind: kind, ɵproviders: providers }
}

/**
 * A zone is unstable while a timer of its own is set, and an entry waits minutes to go stale or be
 * collected. Any call may start such a wait, as `setQueryData` in a click handler does.
 */
function keepTimersOutOfZone({ sharedTimers: timers }: QueryClient): void {
  const zone = inject(NgZone, { optional: true })
  // A test's stand-in for a client has no timers.
  if (zone && timers) timers.around = (start) => zone.runOutsideAngular(start)
}

/**
 * Provides a client, which follows focus and the network for as long as its injector lives.
 * On a server pass a token with a factory, so that each request gets a client of its own.
 */
export function provideQueryClient(client: QueryClient | InjectionToken<QueryClient>): Provider {
  return {
    provide: QueryClient,
    useFactory() {
      const provided = client instanceof InjectionToken ? inject(client) : client
      if (typeof provided?.mount !== 'function') {
        throw new TypeError('Provide a QueryClient, or an InjectionToken that holds one.')
      }
      keepTimersOutOfZone(provided)
      provided.mount()
      inject(DestroyRef).onDestroy(() => provided.unmount())
      return provided
    },
  }
}

/** Provides a client together with features: `provideTanStackQuery(client, withDevtools())`. */
export function provideTanStackQuery(
  client: QueryClient | InjectionToken<QueryClient>,
  ...features: QueryFeatures[]
): Provider[] {
  return [provideQueryClient(client), ...features.flatMap((feature) => feature.ɵproviders)]
}

/** @deprecated Use `provideTanStackQuery`. */
export function provideAngularQuery(client: QueryClient): Provider[] {
  return provideTanStackQuery(client)
}

/** The nearest client, as `inject(QueryClient)` gives it, with a clearer error if there is none. */
export function injectQueryClient(
  options: InjectOptions & {
    /** Needed outside an injection context. */
    injector?: Injector
  } = {},
): QueryClient {
  const { injector, ...flags } = options
  const client = inContext(injectQueryClient, injector, () =>
    inject(QueryClient, { ...flags, optional: true }),
  )
  if (!client && !flags.optional) {
    throw new Error(
      "No QueryClient is provided. Add provideTanStackQuery(new QueryClient()) to the app's providers.",
    )
  }
  return client!
}
