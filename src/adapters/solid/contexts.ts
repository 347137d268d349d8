// Solid is imported as a namespace throughout this entry. On the other major a missing named import
// would stop the build, before the message below could say what to do.
import * as solid from 'solid-js'
import type { QueryClient } from '../../core/index.js'

export function assertSolidVersion(): void {
  if (!solid.NotReadyError) {
    throw new Error(
      "'freshet-query/solid' is for Solid 2, and this app runs Solid 1. Import from 'freshet-query/solid-v1'.",
    )
  }
}

/** Holds an accessor of the nearest provider's client. */
export const QueryClientContext: solid.Context<(() => QueryClient) | null> =
  /* @__PURE__ */ solid.createContext<(() => QueryClient) | null>(null)

const IsRestoringContext = /* @__PURE__ */ solid.createContext<solid.Accessor<boolean>>(() => false)

/** Holds back the queries below it while its `value` returns true. */
export const IsRestoringProvider: solid.ContextProviderComponent<solid.Accessor<boolean>> =
  IsRestoringContext

/** Whether the cache is being restored from storage. Queries do not fetch meanwhile. */
export function useIsRestoring(): solid.Accessor<boolean> {
  return solid.getOwner() ? solid.useContext(IsRestoringContext) : () => false
}
