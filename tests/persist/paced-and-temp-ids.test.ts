import {
  CancelledError,
  cancelMutations,
  MutationObserver,
  onlineManager,
  optimistic,
  paced,
  QueryClient,
  resetSession,
  SessionEndedError,
  stableKey,
  tempId,
} from 'freshet-query'
import { outbox } from 'freshet-query/persist'
import { describe, expect, onTestFinished, test } from 'vitest'
import { answeredByHand, until, useBrowser } from './browser.js'
import { networkFailure, waiting } from './outbox-tab.js'

useBrowser()

const expectStored = (count) => until(async () => expect(await waiting()).toHaveLength(count))

/** A tab with a list of notes, and durable writes that create one, type in it and delete it. */
async function openTab(notes = []) {
  const client = new QueryClient()
  const server = answeredByHand()
  client.setQueryData(['notes'], notes, { updatedAt: 1 })
  const editing = (update, more = {}) =>
    optimistic({
      durable: true,
      retryDelay: 60_000,
      mutationFn: server.fn,
      apply: (variables, edit) => edit(['notes'], (all) => update(all, variables)),
      ...more,
    })
  const create = editing((all, note) => [...all, note], {
    realIds: (saved, note) => ({ [note.id]: saved.id }),
  })
  const type = editing((all, { id, text }) =>
    all.map((note) => (note.id === id ? { id, text: note.text + text } : note)),
  )
  const remove = editing((all, id) => all.filter((note) => note.id !== id))
  const merge = (older, newer) => ({ ...newer, text: older.text + newer.text })
  client.setMutationDefaults(['create'], create)
  client.setMutationDefaults(['type'], paced(type, { waitMs: 20, by: ({ id }) => id, merge }))
  client.setMutationDefaults(['remove'], paced(remove, { waitMs: 60_000 }))
  const { restored, stop } = outbox(client, { name: 'app' })
  onTestFinished(stop)
  await restored
  return {
    client,
    server,
    stop,
    notes: () => client.getQueryData(['notes']),
    sent: () => server.calls.map(({ args }) => args[0]),
    send: (name, variables) =>
      new MutationObserver(client, { mutationKey: [name] })
        .mutate(variables)
        .catch((error) => error),
  }
}

describe('a temporary id', () => {
  test('whose create is stored behind a write that needs it holds up no queue', async () => {
    onlineManager.setOnline(false)
    const id = tempId()
    const first = await openTab()
    void first.send('type', { id, text: 'a' })
    void first.send('create', { id, text: '' })
    await expectStored(2)
    first.stop()

    const second = await openTab()
    const [early] = second.client.getMutationCache().getAll()
    onlineManager.setOnline(true)
    ;(await second.server.call(0)).resolve({ id: 7 })
    await expectStored(0)
    expect(second.sent()).toEqual([{ id, text: '' }])
    expect(early.state.error.message).toMatch(/is queued behind this one/)
  })

  test('becomes real across two reloads', async () => {
    onlineManager.setOnline(false)
    const id = tempId()
    const first = await openTab()
    void first.send('create', { id, text: '' })
    void first.send('type', { id, text: 'a' })
    await expectStored(2)
    first.stop()

    const second = await openTab()
    expect(second.notes()).toEqual([{ id, text: 'a' }])
    onlineManager.setOnline(true)
    const create = await second.server.call(0)
    onlineManager.setOnline(false)
    create.resolve({ id: 7 })
    await expectStored(1)
    expect(second.notes()).toEqual([{ id: 7, text: 'a' }])
    second.stop()

    onlineManager.setOnline(true)
    const third = await openTab([{ id: 7, text: '' }])
    expect((await third.server.call(0)).args[0]).toEqual({ id: 7, text: 'a' })
    expect(third.notes()).toEqual([{ id: 7, text: 'a' }])
  })

  test("is edited in one tab while another tab's create is on its way", async () => {
    const [first, second] = [await openTab(), await openTab()]
    const id = tempId()
    void first.send('create', { id, text: '' })
    await until(() => expect(second.notes()).toHaveLength(1))
    const typed = second.send('type', { id, text: 'a' })
    await until(() => expect(first.notes()).toEqual([{ id, text: 'a' }]))
    ;(await first.server.call(0)).resolve({ id: 7 })
    ;(await second.server.call(0)).resolve('ok')
    expect([await typed, second.sent()]).toEqual(['ok', [{ id: 7, text: 'a' }]])
    for (const tab of [first, second]) {
      await until(() => expect(tab.client.isMutating()).toBe(0))
      expect([tab.notes(), stableKey(tab.client, 7)]).toEqual([[{ id: 7, text: 'a' }], id])
    }
  })

  test('whose create is refused fails later writes unsent, and frees the queue', async () => {
    const tab = await openTab()
    const id = tempId()
    void tab.send('create', { id, text: '' })
    const typed = tab.send('type', { id, text: 'a' })
    const refusal = Object.assign(new Error('No'), { status: 400 })
    ;(await tab.server.call(0)).reject(refusal)
    expect((await typed).cause).toBe(refusal)
    await expectStored(0)
    expect([tab.sent().length, tab.notes()]).toEqual([1, []])
  })
})

describe('a paced write', () => {
  const note = { id: 1, text: '' }

  test('is stored at each call, merged, and passes no other write', async () => {
    onlineManager.setOnline(false)
    const tab = await openTab([note])
    const type = (text) => tab.send('type', { id: 1, text })
    const outcomes = [type('a'), type('b'), tab.send('create', { id: 2 }), type('c'), type('d')]
    await expectStored(5)
    onlineManager.setOnline(true)
    for (const at of [0, 1, 2]) (await tab.server.call(at)).resolve(at)
    expect(await Promise.all(outcomes)).toEqual([0, 0, 1, 2, 2])
    expect(tab.sent()).toEqual([{ id: 1, text: 'ab' }, { id: 2 }, { id: 1, text: 'cd' }])
    expect([await waiting(), tab.notes()[0].text]).toEqual([[], 'abcd'])
  })

  test('that got no answer is sent as the same merged request after a reload', async () => {
    const first = await openTab([note])
    for (const text of 'ab') void first.send('type', { id: 1, text })
    const lost = await first.server.call(0)
    lost.reject(networkFailure())
    await until(() =>
      expect(first.client.getMutationCache().getAll()[0].state.failureCount).toBe(1),
    )
    first.stop()

    const second = await openTab([note])
    const again = await second.server.call(0)
    expect([again.args[0], again.args[1].idempotencyKey]).toEqual([
      { id: 1, text: 'ab' },
      lost.args[1].idempotencyKey,
    ])
    again.resolve()
    await expectStored(0)
    await until(() => expect(second.client.isMutating()).toBe(0))
    expect([second.sent().length, second.notes()[0].text]).toEqual([1, 'ab'])
  })

  test.for([0, 1])('is undone in every tab, from tab %i, and frees the queue', async (from) => {
    const tabs = [await openTab([note]), await openTab([note])]
    const removed = tabs[0].send('remove', 1)
    void tabs[0].send('create', { id: 2 })
    await until(() => expect(tabs[1].notes()).toEqual([{ id: 2 }]))
    expect(cancelMutations(tabs[from].client, { mutationKey: ['remove'] })).toBe(1)
    expect(await removed).toBeInstanceOf(CancelledError)
    expect((await tabs[0].server.call(0)).args[0]).toEqual({ id: 2 })
    for (const tab of tabs) await until(() => expect(tab.notes()).toEqual([note, { id: 2 }]))
    expect(await waiting()).toEqual([{ id: 2 }])
  })

  test.for([false, true])('never leaves after a log-out (keepUnsent: %s)', async (keepUnsent) => {
    const tab = await openTab([note])
    const removed = tab.send('remove', 1)
    await expectStored(1)
    await resetSession(tab.client, { keepUnsent })
    expect(await removed).toBeInstanceOf(SessionEndedError)
    expect([tab.sent(), await waiting()]).toEqual([[], keepUnsent ? [1] : []])
  })
})
