import { QueryClient, useMutation, useQuery } from 'freshet-query/react'
import { explain, get, type Account } from '../data/api'
import { QueryState } from '../shell/query-state'
import { logIn } from './login'

/** This page belongs to no account, so it has a client of its own. */
const client = new QueryClient({
  defaultOptions: {
    queries: { retry: false, networkMode: 'always' },
    mutations: { networkMode: 'always' },
  },
})

export function LoginPage({ farewell }: { farewell?: string }) {
  const accounts = useQuery(
    { queryKey: ['accounts'], queryFn: () => get<Account[]>('/accounts') },
    client,
  )
  const login = useMutation({ mutationFn: logIn }, client)

  return (
    <main className="login">
      <title>Log in · Freshet Notes</title>
      <img src="/icon.svg" alt="" width={44} height={44} />
      <h1>Freshet Notes</h1>
      <p className="muted">Pick a demo account. Each has its own notes, and no password.</p>
      {farewell && (
        <p className="notice" role="status">
          {farewell}
        </p>
      )}
      <QueryState query={accounts} rows={1} />
      {accounts.data?.map((account) => (
        <button
          key={account.id}
          className="button primary"
          aria-disabled={login.isPending}
          onClick={() => login.isPending || login.mutate(account)}
        >
          Log in as {account.name}
        </button>
      ))}
      {login.error && (
        <p className="notice" role="alert">
          {explain(login.error)}
        </p>
      )}
    </main>
  )
}
