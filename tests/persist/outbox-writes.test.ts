// The outbox with temporary ids, paced writes and cancellation.
import {
  CancelledError,
  cancelMutations,
  MutationObserver,
  onlineManager,
  optimistic,
  paced,
  QueryClient,
  tempId,
} from 'freshet-query'
import { describe, expect, test, vi } from 'vitest'
import { answeredByHand, observe, until, useBrowser } from './browser.js'
import { expectWaiting, networkFailure, openTab, refusal, waiting } from './outbox-tab.js'

useBrowser()

/** A tab whose `create` makes a row, `add` refers to one, and `type` appends to a text. */
async function openEditor(options = {}) {
  const client = new QueryClient()
  const [creates, saves] = [answeredByHand(), answeredByHand()]
  const realIds = (id, row) => ({ [row.id]: id })
  client.setMutationDefaults(
    ['create'],
    optimistic<any, any, any>({ durable: true, mutationFn: creates.fn, apply() {}, realIds }),
  )
  client.setMutationDefaults(
    ['type'],
    paced<any, any, any>(
      { durable: true, mutationFn: saves.fn },
      { waitMs: 1, merge: (older, newer) => older + newer },
    ),
  )
  const tab = await openTab({ client, ...options })
  const mutate = (key: string, variables, more = {}) =>
    new MutationObserver<any, any, any>(client, { mutationKey: [key], ...more })
      .mutate(variables)
      .catch((error) => error)
  return { ...tab, creates, saves, mutate }
}

describe('a write that holds a temporary id', () => {
  test('is stored with the real one once the create is answered, and so survives a reload', async () => {
    const first = await openEditor()
    const id = tempId()
    void first.mutate('create', { id })
    void first.add({ of: id })
    const create = await first.creates.call(0)
    onlineManager.setOnline(false)
    create.resolve(7)
    await expectWaiting([{ of: 7 }])
    first.stop()
    onlineManager.setOnline(true)
    expect((await (await openEditor()).server.call(0)).args[0]).toEqual({ of: 7 })
  })

  test('gets it from the tab that sent the create', async () => {
    const [maker, other] = [await openEditor(), await openEditor()]
    const id = tempId()
    void maker.mutate('create', { id })
    const create = await maker.creates.call(0)
    await until(() => expect(other.client.isMutating()).toBe(1))
    void other.add({ of: id })
    create.resolve(7)
    expect((await other.server.call(0)).args[0]).toEqual({ of: 7 })
  })

  test('stays stored when the outbox stops before its create has left', async () => {
    onlineManager.setOnline(false)
    const tab = await openEditor()
    const id = tempId()
    const results = [tab.mutate('create', { id }), tab.mutate('add', { of: id })]
    await expectWaiting([{ id }, { of: id }])
    tab.stop()
    await Promise.all(results)
    expect(await waiting()).toEqual([{ id }, { of: id }])
  })

  test('fails, and waits for no network, if a plain create gets no answer', async () => {
    const tab = await openEditor()
    const id = tempId()
    void tab.mutate('create', { id }, { durable: false })
    const result = tab.mutate('add', { of: id })
    const cause = networkFailure()
    ;(await tab.creates.call(0)).reject(cause)
    expect(await result).toMatchObject({ cause })
    await expectWaiting([])
  })

  test('is kept with its refused create, and follows it when both are retried', async () => {
    const first = await openEditor({ keepFailed: true })
    const id = tempId()
    const results = [first.mutate('create', { id }), first.mutate('add', { of: id })]
    ;(await first.creates.call(0)).reject(refusal(422))
    await Promise.all(results)
    first.stop()

    const second = await openEditor({ keepFailed: true })
    await second.handle.retry(second.handle.failed()[0].id)
    ;(await second.creates.call(0)).resolve(7)
    await expectWaiting([{ of: 7 }])
    second.stop()

    const third = await openEditor({ keepFailed: true })
    await third.handle.retry(third.handle.failed()[0].id)
    expect((await third.server.call(0)).args[0]).toEqual({ of: 7 })
  })
})

describe('paced calls', () => {
  test('stay stored until their one request is answered, in every tab', async () => {
    const [tab, other] = [await openEditor(), await openEditor()]
    const results = ['a', 'b', 'c'].map((letter) => tab.mutate('type', letter))
    const save = await tab.saves.call(0)
    expect([save.args[0], await waiting()]).toEqual(['abc', ['a', 'b', 'c']])
    save.resolve('done')
    expect(await Promise.all(results)).toEqual(['done', 'done', 'done'])
    await until(() => expect(other.client.isMutating()).toBe(0))
    expect([await waiting(), tab.saves.calls.length, other.saves.calls]).toEqual([[], 1, []])
  })

  test('leave as the same request after a reload in mid-request', async () => {
    const first = await openEditor()
    for (const letter of 'abc') void first.mutate('type', letter)
    const lost = await first.saves.call(0)
    first.stop()
    lost.reject(networkFailure())
    const second = await openEditor()
    const again = await second.saves.call(0)
    expect([again.args[0], again.args[1].idempotencyKey]).toEqual([
      'abc',
      lost.args[1].idempotencyKey,
    ])
    expect(cancelMutations(second.client)).toBe(0)
    again.resolve('done')
    await until(() => expect(second.client.isMutating()).toBe(0))
    expect([await waiting(), second.saves.calls.length]).toEqual([[], 1])
  })
})

test('a write that is cancelled in one tab is cancelled in the tab that made it', async () => {
  onlineManager.setOnline(false)
  const [maker, other] = [await openEditor(), await openEditor()]
  const result = maker.mutate('add', 'a')
  await until(() => expect(other.list()).toEqual(['a']))
  expect(cancelMutations(other.client)).toBe(1)
  expect(await result).toBeInstanceOf(CancelledError)
  expect([await waiting(), maker.list(), other.list()]).toEqual([[], [], []])
})

test('a row shows once if another tab sends the write while its own tab loads the list', async () => {
  const [maker, other] = [await openTab(), await openTab()]
  maker.client.removeQueries()
  // The other tab gets the lock first, and the one that made the write is left waiting for it.
  const { request } = navigator.locks
  vi.spyOn(navigator.locks, 'request').mockImplementationOnce((async (...args) => {
    await other.server.call(0)
    return request(...(args as [any, any, any]))
  }) as any)
  void maker.add('a')
  const list = answeredByHand()
  const observer = observe(maker.client, { queryKey: ['list'], queryFn: list.fn })
  await other.server.call(0)
  // The news of that request travels ahead of this write.
  void other.add('b')
  await until(() => expect(maker.client.isMutating()).toBe(2))
  list.calls[0].resolve(['a'])
  await until(() => expect(observer.getCurrentResult().isSuccess).toBe(true))
  expect(observer.getCurrentResult().data).toEqual(['a', 'b'])
})

test('a row shows once after a reload, if the stored list has it and its reply was lost', async () => {
  const first = await openTab()
  void first.add({ id: 7 })
  const lost = await first.server.call(0)
  first.stop()
  lost.reject(networkFailure())
  const client = new QueryClient()
  const opening = openTab({ client })
  client.setQueryData(['list'], [{ id: 7 }], { updatedAt: 1 })
  const second = await opening
  expect([client.isMutating(), second.list()]).toEqual([1, [{ id: 7 }]])
})

test.each(['in a first load', 'later'])(
  'a row shows once if it comes %s, ahead of the news that its write has left',
  async (when) => {
    onlineManager.setOnline(false)
    const tab = await openTab()
    if (when !== 'later') tab.client.removeQueries()
    void tab.add({ id: 7 })
    await expectWaiting([{ id: 7 }])
    tab.client.setQueryData(['list'], () => [{ id: 7 }])
    expect(tab.list()).toEqual([{ id: 7 }])
  },
)
