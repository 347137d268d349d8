import { QueryClient, skipToken } from '@tanstack/react-query'
import { createTRPCClient, httpLink } from '@trpc/client'
import { createTRPCOptionsProxy } from '@trpc/tanstack-react-query'
import { initTRPC } from '@trpc/server'
import { createHTTPServer } from '@trpc/server/adapters/standalone'
import { expectTypeOf } from 'expect-type'
import { strictEqual } from 'node:assert'
import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { test } from 'node:test'

const { router, procedure } = initTRPC.create()
const appRouter = router({ title: procedure.query(() => 'Tides') })

test('tRPC works through require', async (context) => {
  const server = createHTTPServer({ router: appRouter })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  context.after(() => void server.close().closeAllConnections())
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  const queryClient = new QueryClient()
  const client = createTRPCClient<typeof appRouter>({ links: [httpLink({ url })] })
  const trpc = createTRPCOptionsProxy<typeof appRouter>({ client, queryClient })

  const title = await queryClient.fetchQuery(trpc.title.queryOptions())
  expectTypeOf(title).toEqualTypeOf<string>()
  strictEqual(title, 'Tides')
  strictEqual(trpc.title.queryOptions(skipToken).queryFn, skipToken)
})
