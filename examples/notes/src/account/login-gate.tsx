import { QueryClientProvider } from 'freshet-query/react'
import { Suspense, use, type ReactNode } from 'react'
import type { Session } from '../data/session'
import { useLogin } from './login'
import { LoginPage } from './login-page'
import { SessionContext } from './session-context'

export function LoginGate({ children }: { children: ReactNode }) {
  const { session, farewell } = useLogin()
  if (!session) return <LoginPage farewell={farewell} />

  // The key drops what components hold, such as a half-typed note, when the account changes.
  return (
    <Suspense key={session.account.id}>
      <LoggedIn session={session}>{children}</LoggedIn>
    </Suspense>
  )
}

function LoggedIn({ session, children }: { session: Session; children: ReactNode }) {
  use(session.restored)
  return (
    <SessionContext value={session}>
      <QueryClientProvider client={session.client}>{children}</QueryClientProvider>
    </SessionContext>
  )
}
