import * as solid from 'solid-js-v1'
import type { PersistSetup } from '../../common/restore-then-save.js'
import { useRestoring } from '../../solid-common/persist/restoring.js'
import { IsRestoringProvider } from '../contexts.js'
import { QueryClientProvider } from '../provider.js'
import type { QueryClientProviderProps } from '../provider.js'
import { runtime } from '../runtime.js'

/** The props of `PersistQueryClientProvider`. */
export type PersistQueryClientProviderProps = QueryClientProviderProps & PersistSetup

/** A `QueryClientProvider` that restores the cache before its queries fetch, and then saves each change. */
export function PersistQueryClientProvider(
  props: PersistQueryClientProviderProps,
): solid.JSX.Element {
  return solid.createComponent(QueryClientProvider, {
    get client() {
      return props.client
    },
    get children() {
      return solid.createComponent(Restoring, props)
    },
  })
}

function Restoring(props: PersistQueryClientProviderProps): solid.JSX.Element {
  return solid.createComponent(IsRestoringProvider, {
    value: useRestoring(runtime, props),
    get children() {
      return props.children
    },
  })
}
