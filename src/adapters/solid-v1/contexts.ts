// Solid is imported as a namespace throughout this entry. On the other major a missing named import
// would give an error that does not say what to do.
import * as solid from 'solid-js-v1'
import type { QueryClient } from '../../core/index.js'

export function assertSolidVersion(): void {
  if (!solid.createResource) {
    throw new Error(
      "'freshet-query/solid-v1' is for Solid 1, and this app runs Solid 2. Import from 'freshet-query/solid'.",
    )
  }
}

/** Holds an accessor of the nearest provider's client. */
export const QueryClientContext = /* @__PURE__ */ solid.createContext<
  (() => QueryClient) | undefined
>()

const IsRestoringContext = /* @__PURE__ */ solid.createContext<solid.Accessor<boolean>>(() => false)

/** Holds back the queries below it while its `value` returns true. */
export const IsRestoringProvider: solid.ContextProviderComponent<solid.Accessor<boolean>> = (
  props,
) => solid.createComponent(IsRestoringContext.Provider, props)

/** Whether the cache is being restored from storage. Queries do not fetch meanwhile. */
export function useIsRestoring(): solid.Accessor<boolean> {
  return solid.useContext(IsRestoringContext)
}
