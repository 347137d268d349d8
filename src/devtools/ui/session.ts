import { watchSessions } from '../../core/hooks.js'
import type { Settings } from '../inspector.js'
import type { Recording } from '../recording/recording.js'
import type { Preferences } from './preferences.js'
import type { Simulations } from './simulations.js'
import { createContext, useContext, useLayoutEffect, useReducer } from './vendor.js'

/** What every part of one inspector's view works with. */
export interface Session extends Recording {
  settings: Settings
  simulations: Simulations
  preferences: Preferences
  prefer: (change: Partial<Preferences>) => void
}

export const SessionContext = createContext<Session | undefined>(undefined)

export function useSession(): Session {
  return useContext(SessionContext)!
}

const refreshMs = 100

/** For showing the user's own action at once, ahead of the next refresh. */
export function useRedraw(): () => void {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0)
  return redraw
}

/**
 * Renders again soon after `subscribe` reports a change, once for any number of them, and
 * at once when the session ends. Returns a function that does so at once.
 */
export function useRefresh(subscribe: (onChange: () => void) => Array<() => unknown>): () => void {
  const { client, log } = useSession()
  const refresh = useRedraw()
  useLayoutEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined
    function refreshSoon() {
      timer ??= setTimeout(() => {
        timer = undefined
        refresh()
      }, refreshMs)
    }
    const removers = [...subscribe(refreshSoon), watchSessions(client, () => refresh())]
    return () => {
      clearTimeout(timer)
      for (const remove of removers) remove()
    }
  }, [log])
  return refresh
}

/** Keeps rendering while something on show grows with time. */
export function useTicking(isRunning: boolean): void {
  const redraw = useRedraw()
  useLayoutEffect(() => {
    if (!isRunning) return
    const timer = setInterval(redraw, refreshMs)
    return () => clearInterval(timer)
  }, [isRunning])
}
