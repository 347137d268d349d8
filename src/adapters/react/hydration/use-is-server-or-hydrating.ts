'use client'
import { useSyncExternalStore } from 'react'
import { subscribeToNothing } from '../use-observer.js'

/** Both snapshots are the same, since a difference would render the component again. */
export function useIsServerOrHydrating(): boolean {
  let wasServerAsked = false
  useSyncExternalStore(
    subscribeToNothing,
    () => null,
    () => {
      wasServerAsked = true
      return null
    },
  )
  return wasServerAsked
}
