// A fixture is what a release stored. Every later release must open it, so it is never edited.
import { readdirSync, readFileSync } from 'node:fs'
import { MutationObserver, onlineManager, QueryClient } from 'freshet-query'
import { outbox, persistToIndexedDb } from 'freshet-query/persist'
import { expect, onTestFinished, test } from 'vitest'
import { inStore, stored, until, useBrowser } from './browser.js'

useBrowser()

const folder = new URL('fixtures/', import.meta.url)
const read = (file: string) => JSON.parse(readFileSync(new URL(file, folder), 'utf8'))

async function start(client: QueryClient) {
  const options = { name: 'app', maxAge: Infinity }
  for (const { restored, stop } of [persistToIndexedDb(client, options), outbox(client, options)]) {
    onTestFinished(stop)
    await restored
  }
}

test.each(readdirSync(folder))('opens %s', async (file) => {
  const { queries, writes } = read(file)
  await inStore('app', 'queries', (store) => queries.forEach((it) => store.put(it, it.queryHash)))
  await inStore('app', 'writes', (store) => writes.forEach((it) => store.add(it)))
  const client = new QueryClient()
  const sent = []
  client.setMutationDefaults(['add'], {
    mutationFn: async (variables, { idempotencyKey }) => sent.push([variables, idempotencyKey]),
  })
  await start(client)

  for (const { queryKey, state } of queries) expect(client.getQueryState(queryKey)).toEqual(state)
  await until(() => expect(sent).toEqual(writes.map((it) => [it.variables, it.idempotencyKey])))
})

test('writes the fields of its own version’s fixture', async () => {
  const client = new QueryClient()
  await start(client)
  await client.fetchQuery({ queryKey: ['notes'], queryFn: () => [], meta: { source: 'api' } })
  onlineManager.setOnline(false)
  new MutationObserver(client, { mutationKey: ['add'], durable: true }).mutate().catch(() => {})

  for (const storeName of ['queries', 'writes']) {
    await until(async () => expect(await stored('app', storeName)).toHaveLength(1))
    const [record] = await stored('app', storeName)
    const [example] = read(`version-${record.version}.json`)[storeName]
    expect(Object.keys(record).sort()).toEqual(Object.keys(example).sort())
  }
})
