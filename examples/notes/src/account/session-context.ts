import { createContext, use, useSyncExternalStore } from 'react'
import type { Session } from '../data/session'

export const SessionContext = createContext<Session | null>(null)

export const useSession = () => use(SessionContext)!

/** The outbox keeps them, so they outlast a reload, and every tab has the same ones. */
export function useRefusedWrites() {
  const { outbox } = useSession()
  return useSyncExternalStore(outbox.subscribe, outbox.failed)
}
