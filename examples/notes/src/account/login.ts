// Who is logged in. The tokens are in cookies that no script can read. The account is remembered in
// localStorage, so that the app opens offline and all tabs agree.
import { resetSession } from 'freshet-query/react'
import { useSyncExternalStore } from 'react'
import { send, type Account } from '../data/api'
import { startSession, type Session } from '../data/session'

const KEY = 'freshet-notes:account'

let state: { session?: Session; farewell?: string } = {}
let loggingOut: Promise<unknown> | undefined
const listeners = new Set<() => void>()

function subscribe(listener: () => void) {
  listeners.add(listener)
  return () => void listeners.delete(listener)
}

export const useLogin = () => useSyncExternalStore(subscribe, () => state)

/** Takes up the remembered account, now and whenever another tab logs in or out. */
export function followLogin() {
  const follow = () => switchTo(JSON.parse(localStorage.getItem(KEY) ?? 'null'))
  addEventListener('storage', follow)
  follow()
}

export async function logIn({ id }: Account) {
  // Its reply would delete the new cookies.
  await loggingOut
  const account = await send<Account>('POST', '/login', { account: id })
  localStorage.setItem(KEY, JSON.stringify(account))
  switchTo(account)
}

export function logOut() {
  loggingOut = Promise.allSettled([leave({ keepUnsent: false }), send('DELETE', '/login')])
}

function onLoginEnded() {
  const farewell = 'Your login has ended. Writes that were waiting are sent when you log in again.'
  void leave({ keepUnsent: true, farewell })
}

async function leave({ keepUnsent, farewell }: { keepUnsent: boolean; farewell?: string }) {
  // One call empties the cache, the drafts and the storage, here and in the other tabs.
  const reset = state.session && resetSession(state.session.client, { keepUnsent })
  localStorage.removeItem(KEY)
  switchTo(null, farewell)
  await reset
}

function switchTo(account: Account | null, farewell?: string) {
  if (account?.id === state.session?.account.id) return
  state.session?.stop()
  state = account ? { session: startSession(account, onLoginEnded) } : { farewell }
  for (const listener of listeners) listener()
}
