import { onlineManager, QueryClient, type Query, type QueryKey } from 'freshet-query'
import { mountDevtools, recordFetches, TanstackQueryDevtools } from 'freshet-query/devtools'
import * as production from 'freshet-query/devtools/production'
import { expectTypeOf } from 'vitest'

const client = new QueryClient()

expectTypeOf(mountDevtools(client)).toEqualTypeOf<() => void>()
expectTypeOf(production.mountDevtools).toEqualTypeOf(mountDevtools)
expectTypeOf(recordFetches(client).waterfalls()).toEqualTypeOf<
  Array<{ queryKeys: QueryKey[]; lostMs: number }>
>()

new TanstackQueryDevtools({
  client,
  queryFlavor: 'React Query',
  version: '5',
  onlineManager,
  errorTypes: [
    {
      name: 'Gone',
      initializer(query) {
        expectTypeOf(query).toEqualTypeOf<Query>()
        return new Error('410')
      },
    },
  ],
}).mount(document.body)

// @ts-expect-error -- not an edge
mountDevtools(client, { position: 'middle' })
