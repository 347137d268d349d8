import {
  MutationObserver,
  QueryCache,
  QueryClient,
  QueryObserver,
  type MutationKey,
  type QueryKey,
} from 'freshet-query'
import { expectTypeOf, test } from 'vitest'

interface ApiError {
  status: number
}
type AppKey = readonly ['notes' | 'tags', ...unknown[]]

declare module 'freshet-query' {
  interface Register {
    defaultError: ApiError
    queryMeta: { page: string }
    mutationMeta: { toast: string }
    queryKey: AppKey
    mutationKey: readonly ['save']
  }
}

const client = new QueryClient()

test('the registered error is the default everywhere', () => {
  const query = new QueryObserver(client, { queryKey: ['notes'], queryFn: () => 1 })
  expectTypeOf(query.getCurrentResult().error).toEqualTypeOf<ApiError | null>()
  const mutation = new MutationObserver(client, { mutationFn: async () => 1 })
  expectTypeOf(mutation.getCurrentResult().error).toEqualTypeOf<ApiError | null>()
  new QueryCache({ onError: (error) => expectTypeOf(error).toEqualTypeOf<ApiError>() })
})

test('meta has the registered shape', () => {
  void client.fetchQuery({
    queryKey: ['notes'],
    queryFn: ({ meta }) => expectTypeOf(meta).toEqualTypeOf<{ page: string } | undefined>(),
  })
  new MutationObserver(client, { meta: { toast: 'Saved' } })
  // @ts-expect-error a page is text
  void client.fetchQuery({ queryKey: ['notes'], meta: { page: 1 } })
  // @ts-expect-error a toast is text
  new MutationObserver(client, { meta: { toast: 1 } })
})

test('keys have the registered shape', () => {
  expectTypeOf<QueryKey>().toEqualTypeOf<AppKey>()
  expectTypeOf<MutationKey>().toEqualTypeOf<readonly ['save']>()
  void client.invalidateQueries({ queryKey: ['tags'] })
  // @ts-expect-error no such key
  client.getQueryData(['users'])
  // @ts-expect-error no such key
  new MutationObserver(client, { mutationKey: ['delete'] })
})
