import * as peerAsync from '@tanstack/query-async-storage-persister'
import * as peerBroadcast from '@tanstack/query-broadcast-client-experimental'
import * as peerCore from '@tanstack/query-core'
import * as peerPersist from '@tanstack/query-persist-client-core'
import * as peerSync from '@tanstack/query-sync-storage-persister'
import * as core from 'freshet-query'
import * as persist from 'freshet-query/persist'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { memoryStorage, until, useBrowser } from './browser.js'

useBrowser()

const ours: any = { ...core, ...persist }
const peer: any = { ...peerCore, ...peerPersist, ...peerSync, ...peerAsync, ...peerBroadcast }

async function fill(library, client) {
  await client.fetchQuery({
    queryKey: ['note', { b: 1, a: 2 }],
    queryFn: () => 'heron',
    meta: { n: 1 },
  })
  await client.fetchInfiniteQuery({ queryKey: ['feed'], queryFn: () => [1], initialPageParam: 0 })
  library.onlineManager.setOnline(false)
  const options = { mutationKey: ['add'], scope: { id: 'notes' }, onMutate: () => 'prepared' }
  for (const title of ['first', 'second'])
    void new library.MutationObserver(client, options).mutate(title)
  await vi.advanceTimersByTimeAsync(0)
  library.onlineManager.setOnline(true)
}

async function storeWith(library, createPersister: string) {
  const storage = memoryStorage()
  const queryClient = new library.QueryClient()
  const persister = library[createPersister]({ storage })
  const [stop, restored] = library.persistQueryClient({ queryClient, persister, buster: 'b' })
  await restored
  await fill(library, queryClient)
  await vi.advanceTimersByTimeAsync(3000)
  stop()
  return storage
}

test('exports all that the peer’s four packages do', () => {
  const names = Object.keys({ ...peerPersist, ...peerSync, ...peerAsync, ...peerBroadcast })
  expect(Object.keys(persist)).toEqual(expect.arrayContaining(names))
})

describe.each([
  ['the peer to Freshet', peer, ours],
  ['Freshet to the peer', ours, peer],
])('from %s', (_, writer, reader) => {
  test.each(['createSyncStoragePersister', 'createAsyncStoragePersister'])(
    'a cache opens whole through %s, and its paused mutations are sent',
    async (createPersister) => {
      vi.useFakeTimers()
      const storage = await storeWith(writer, createPersister)
      const queryClient = new reader.QueryClient()
      const settled = []
      queryClient.setMutationDefaults(['add'], {
        mutationFn: async (title) => title,
        onSuccess: (title, _variables, prepared) => settled.push([title, prepared]),
      })
      const persister = reader[createPersister]({ storage })
      await reader.persistQueryClientRestore({ queryClient, persister, buster: 'b' })

      const { clientState } = JSON.parse(storage.getItem('REACT_QUERY_OFFLINE_CACHE'))
      const undated = (state) => JSON.stringify(state).replaceAll(/"dehydratedAt":\d+/g, '')
      expect(undated(reader.dehydrate(queryClient))).toBe(undated(clientState))
      expect(queryClient.getQueryData(['note', { a: 2, b: 1 }])).toBe('heron')
      await queryClient.resumePausedMutations()
      expect(settled).toEqual([
        ['first', 'prepared'],
        ['second', 'prepared'],
      ])
    },
  )

  test('a single query opens, as old as it was, without a request', async () => {
    const storage = memoryStorage()
    const fetchWith = (library, client, queryFn) => {
      const persister = library.experimental_createQueryPersister({ storage }).persisterFn
      return client.fetchQuery({ queryKey: ['note', 1], queryFn, persister })
    }
    const [first, second] = [new writer.QueryClient(), new reader.QueryClient()]
    await fetchWith(writer, first, () => 'heron')
    await until(() => expect([...storage.items.keys()]).toEqual(['tanstack-query-["note",1]']))

    expect(await fetchWith(reader, second, () => 'fetched')).toBe('heron')
    await until(() =>
      expect(second.getQueryState(['note', 1])).toEqual(first.getQueryState(['note', 1])),
    )
  })

  test('broadcast data arrives, and so does the removal of an observed query', async () => {
    const [sender, receiver] = [new writer.QueryClient(), new reader.QueryClient()]
    const options = { type: 'native' }
    onTestFinished(writer.broadcastQueryClient({ queryClient: sender, options }))
    onTestFinished(reader.broadcastQueryClient({ queryClient: receiver, options }))
    new writer.QueryObserver(sender, { queryKey: ['note'], queryFn: () => 'heron' }).subscribe(
      () => {},
    )
    await until(() => expect(receiver.getQueryData(['note'])).toBe('heron'))
    sender.removeQueries()
    await until(() => expect(receiver.getQueryCache().getAll()).toEqual([]))
  })
})
