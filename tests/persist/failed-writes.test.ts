import { cancelMutations, onlineManager } from 'freshet-query'
import { outbox } from 'freshet-query/persist'
import { expect, test, vi } from 'vitest'
import { stored, until, useBrowser } from './browser.js'
import { expectWaiting, openTab, refusal } from './outbox-tab.js'

useBrowser()

const failedIn = (tab) => tab.handle.failed().map(({ variables }) => variables)

async function refuse(tab, item, error: unknown = refusal(422), options = {}) {
  const next = tab.server.calls.length
  const result = tab.add(item, options)
  ;(await tab.server.call(next)).reject(error)
  await expect(result).rejects.toBe(error)
}

test('a refused write is kept without its edit, and the queue goes on', async () => {
  const tab = await openTab({ keepFailed: true })
  const listener = vi.fn()
  tab.handle.subscribe(listener)
  const error = refusal(422)
  await refuse(tab, 'a', error)
  expect(tab.handle.failed()).toEqual([
    { id: expect.any(String), mutationKey: ['add'], variables: 'a', error },
  ])
  expect(tab.handle.failed()).toBe(tab.handle.failed())
  void tab.add('b')
  await tab.server.call(1)
  expect([tab.list(), listener.mock.calls.length]).toEqual([['b'], 1])
})

test('other tabs and later pages list it with the reply, and without the request', async () => {
  const [tab, other] = [await openTab({ keepFailed: true }), await openTab({ keepFailed: true })]
  await refuse(tab, 'a', refusal(422, { body: { title: 'Taken' }, config: { token: 'secret' } }))
  await refuse(tab, 'b')
  await until(() => expect(failedIn(other)).toEqual(['a', 'b']))
  const later = await openTab({ keepFailed: true })
  expect([failedIn(later), later.client.isMutating(), later.list()]).toEqual([['a', 'b'], 0, []])
  expect(later.handle.failed()[0].error).toMatchObject({
    message: 'Status 422',
    status: 422,
    body: { title: 'Taken' },
  })
  expect(JSON.stringify(await stored('app', 'writes'))).not.toContain('secret')
})

test('a retry goes to the end of the queue, with its edit, new variables and a new key', async () => {
  const tab = await openTab({ keepFailed: true })
  await refuse(tab, 'a')
  void tab.add('b')
  const second = await tab.server.call(1)
  expect(await tab.handle.retry(tab.handle.failed()[0].id, 'mended')).toBe(true)
  expect([failedIn(tab), tab.list()]).toEqual([[], ['b', 'mended']])
  second.resolve('done')
  ;(await tab.server.call(2)).resolve('done')
  await expectWaiting([])
  expect(tab.sent()).toEqual(['a', 'b', 'mended'])
  expect(new Set(tab.server.calls.map(({ args }) => args[1].idempotencyKey)).size).toBe(3)
})

test('a retry uses the write’s own function where its key has no defaults', async () => {
  const tab = await openTab({ keepFailed: true })
  await refuse(tab, 'a', refusal(422), {
    mutationKey: ['own'],
    durable: true,
    mutationFn: tab.server.fn,
  })
  await tab.handle.retry(tab.handle.failed()[0].id)
  ;(await tab.server.call(1)).reject(refusal(409))
  await until(() =>
    expect(tab.handle.failed()).toMatchObject([{ variables: 'a', error: { status: 409 } }]),
  )
})

test('of two tabs that retry at once, one succeeds', async () => {
  const tabs = [await openTab({ keepFailed: true }), await openTab({ keepFailed: true })]
  await refuse(tabs[0], 'a')
  const [{ id }] = tabs[0].handle.failed()
  onlineManager.setOnline(false)
  expect(await Promise.all(tabs.map(({ handle }) => handle.retry(id)))).toEqual([true, false])
  await expectWaiting(['a'])
})

test('a discarded write leaves every tab and storage', async () => {
  const [tab, other] = [await openTab({ keepFailed: true }), await openTab({ keepFailed: true })]
  await refuse(tab, 'a')
  await until(() => expect(failedIn(other)).toEqual(['a']))
  await other.handle.discard(other.handle.failed()[0].id)
  expect(await stored('app', 'writes')).toEqual([])
  await until(() => expect(failedIn(tab)).toEqual([]))
})

test('a retry with variables that cannot be stored loses nothing', async () => {
  const tab = await openTab({ keepFailed: true })
  await refuse(tab, 'a')
  await expect(tab.handle.retry(tab.handle.failed()[0].id, { open() {} })).rejects.toThrow('`open`')
  expect(failedIn(tab)).toEqual(['a'])
})

test('a write that the user takes back is not a failed one', async () => {
  onlineManager.setOnline(false)
  const tab = await openTab({ keepFailed: true })
  void tab.add('a')
  await expectWaiting(['a'])
  cancelMutations(tab.client)
  await expectWaiting([])
  expect(failedIn(tab)).toEqual([])
})

test('bad input is named', async () => {
  const { client, handle } = await openTab()
  expect(() => outbox(client, { name: 'app', keepFailed: 'yes' as any })).toThrow('`keepFailed`')
  expect(() => handle.retry({ id: 'a' } as any)).toThrow('`id`')
  handle.stop()
  await expect(handle.discard('a')).rejects.toThrow('has stopped')
})
