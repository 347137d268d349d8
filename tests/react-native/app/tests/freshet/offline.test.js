import AsyncStorage from '@react-native-async-storage/async-storage'
import { configure, waitFor } from '@testing-library/react-native'
import { outbox, persistToStorage, wipeStorage } from 'freshet-query/persist'
import { fetchJson, MutationObserver, onlineManager, optimistic } from 'freshet-query/react'
import { QueryClient } from 'freshet-query/react'
import { serveNotes } from '../notes-server'

configure({ asyncUtilTimeout: 20_000 })
const server = serveNotes()
const place = { name: 'ada', storage: AsyncStorage }
const queryKey = ['notes']

async function launch() {
  const client = new QueryClient()
  const idempotencyKeys = []
  const addNote = optimistic({
    mutationKey: ['add'],
    durable: true,
    mutationFn(body, { idempotencyKey }) {
      idempotencyKeys.push(idempotencyKey)
      return fetchJson(server.url, { method: 'POST', body })
    },
    apply: (title, edit) => edit(queryKey, (titles) => [...titles, title]),
  })
  client.setMutationDefaults(['add'], addNote)
  client.mount()
  const handles = [persistToStorage(client, place), outbox(client, place)]
  await Promise.all(handles.map(({ restored }) => restored))
  return {
    client,
    idempotencyKeys,
    add: (title) => new MutationObserver(client, addNote).mutate(title).catch(() => {}),
    quit() {
      for (const { stop } of handles) stop()
      client.unmount()
    },
  }
}

async function untilStored(text) {
  await waitFor(async () => {
    const items = await AsyncStorage.getMany(await AsyncStorage.getAllKeys())
    expect(Object.values(items).join()).toContain(text)
  })
}

async function writeOfflineAndQuit() {
  const app = await launch()
  await app.client.fetchQuery({ queryKey, queryFn: () => fetchJson(server.url) })
  await untilStored('Heron')
  onlineManager.setOnline(false)
  void app.add('Egret')
  void app.add('Stork')
  await untilStored('Stork')
  app.quit()
}

beforeEach(async () => {
  onlineManager.setOnline(true)
  await AsyncStorage.clear()
})

test('writes made offline show after a restart, and are then sent once and in order', async () => {
  await writeOfflineAndQuit()
  const app = await launch()
  const all = ['Heron', 'Egret', 'Stork']
  await waitFor(() => expect(app.client.getQueryData(queryKey)).toEqual(all))
  expect(server.titles).toEqual(['Heron'])

  onlineManager.setOnline(true)
  await waitFor(() => expect(app.client.isMutating()).toBe(0))
  expect(server.titles).toEqual(all)
  expect(new Set(app.idempotencyKeys).size).toBe(2)
  app.quit()
})

test('logging out leaves nothing of them', async () => {
  await writeOfflineAndQuit()
  await wipeStorage(place)
  const app = await launch()
  expect(app.client.getQueryData(queryKey)).toBeUndefined()
  expect(app.client.getMutationCache().getAll()).toEqual([])
  app.quit()
})
