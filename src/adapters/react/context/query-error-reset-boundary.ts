'use client'
import { createContext, createElement, useContext, useState } from 'react'
import type { JSX, ReactNode } from 'react'

export type QueryErrorResetFunction = () => void
export type QueryErrorIsResetFunction = () => boolean
export type QueryErrorClearResetFunction = () => void

export interface QueryErrorResetBoundaryValue {
  /** Lets the failed queries below fetch again when they next render, instead of throwing. */
  reset: QueryErrorResetFunction
  isReset: QueryErrorIsResetFunction
  clearReset: QueryErrorClearResetFunction
}

export type QueryErrorResetBoundaryFunction = (value: QueryErrorResetBoundaryValue) => ReactNode

export interface QueryErrorResetBoundaryProps {
  children: QueryErrorResetBoundaryFunction | ReactNode
}

function createResetSwitch(): QueryErrorResetBoundaryValue {
  let isOn = false
  return {
    reset: () => void (isOn = true),
    isReset: () => isOn,
    clearReset: () => void (isOn = false),
  }
}

const ResetContext = /* @__PURE__ */ createContext(/* @__PURE__ */ createResetSwitch())

/** The nearest `QueryErrorResetBoundary`, or the one that the whole app shares. */
export function useQueryErrorResetBoundary(): QueryErrorResetBoundaryValue {
  return useContext(ResetContext)
}

/** Scopes `reset` to the queries below. Call it when an error boundary is about to try again. */
export function QueryErrorResetBoundary({ children }: QueryErrorResetBoundaryProps): JSX.Element {
  const [value] = useState(createResetSwitch)
  const content = typeof children === 'function' ? children(value) : children
  return createElement(ResetContext.Provider, { value }, content)
}
