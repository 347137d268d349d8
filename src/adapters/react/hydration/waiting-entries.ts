'use client'
import { createContext } from 'react'
import type { QueryClient } from '../../../core/index.js'
import type { StandIn } from './stand-in-result.js'

/** Offers a hook that would suspend the data that a boundary above holds back until it commits. */
export type WaitingEntries = (client: QueryClient, queryHash: string) => StandIn | undefined

export const WaitingEntriesContext = /* @__PURE__ */ createContext<WaitingEntries>(() => undefined)
