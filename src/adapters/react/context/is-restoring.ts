'use client'
import { createContext, useContext } from 'react'
import type { Provider } from 'react'

const IsRestoringContext = /* @__PURE__ */ createContext(false)

/** While its value is `true`, the queries below wait instead of fetching. */
export const IsRestoringProvider: Provider<boolean> = /* @__PURE__ */ (() =>
  IsRestoringContext.Provider)()

/** Whether a stored cache is still being read. */
export function useIsRestoring(): boolean {
  return useContext(IsRestoringContext)
}
