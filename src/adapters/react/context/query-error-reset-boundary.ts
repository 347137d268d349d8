'use client'
import { createElement, useState } from 'react'
import type { JSX, ReactNode } from 'react'
import { ResetContext } from './contexts.js'
import { createResetSwitch, type QueryErrorResetBoundaryValue } from './reset-switch.js'

export type QueryErrorResetBoundaryFunction = (value: QueryErrorResetBoundaryValue) => ReactNode

export interface QueryErrorResetBoundaryProps {
  /** What is rendered inside, or a function that gets `reset` and returns that. */
  children: QueryErrorResetBoundaryFunction | ReactNode
}

/** Scopes `reset` to the queries below. Call it when an error boundary is about to try again. */
export function QueryErrorResetBoundary({ children }: QueryErrorResetBoundaryProps): JSX.Element {
  const [value] = useState(createResetSwitch)
  const content = typeof children === 'function' ? children(value) : children
  return createElement(ResetContext.Provider, { value }, content)
}
