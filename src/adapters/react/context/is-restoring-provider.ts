'use client'
import type { Provider } from 'react'
import { IsRestoringContext } from './contexts.js'

/** While its value is `true`, the queries below wait instead of fetching. */
export const IsRestoringProvider: Provider<boolean> =
  IsRestoringContext.Provider as Provider<boolean>
