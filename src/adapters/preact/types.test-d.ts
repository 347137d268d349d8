import { HydrationBoundary, QueryClient, QueryClientProvider } from 'freshet-query/preact'
import { QueryErrorResetBoundary, useDraft, useQuery } from 'freshet-query/preact'
import type { QueryClientContext, QueryClientProviderProps } from 'freshet-query/preact'
import { PreactQueryDevtoolsPanel } from 'freshet-query/preact/devtools'
import { h, type ComponentChildren, type Context } from 'preact'
import { expectTypeOf, test } from 'vitest'

test("components and contexts have Preact's types", () => {
  expectTypeOf<QueryClientProviderProps['children']>().toEqualTypeOf<ComponentChildren>()
  expectTypeOf<typeof QueryClientContext>().toEqualTypeOf<Context<QueryClient | undefined>>()
  h(QueryClientProvider, { client: new QueryClient() }, h(HydrationBoundary, { state: null }))
  h(QueryErrorResetBoundary, { children: 'page' })
  h(PreactQueryDevtoolsPanel, { style: { height: '20rem' } })
})

test('hooks infer their data', () => {
  const count = { queryKey: ['count'], queryFn: async () => 1 }
  expectTypeOf(useQuery(count).data).toEqualTypeOf<number | undefined>()
  expectTypeOf(useDraft(count).value).toEqualTypeOf<number | undefined>()
})
