import { DraftObserver, onlineManager, resetSession } from 'freshet-query'
import { expect, onTestFinished, test, vi } from 'vitest'
import { memoryStorage, until, useBrowser } from './browser.js'
import { expectWaiting, openTab } from './outbox-tab.js'

useBrowser()

async function openEditor(extra = {}, onServer = { text: 'a' }) {
  const onError = vi.fn()
  const tab = await openTab({ apply: () => {}, onError })
  const draft = new DraftObserver(tab.client, {
    queryKey: ['note'],
    initialData: onServer,
    staleTime: Infinity,
    mutation: { mutationKey: ['add'], durable: true },
    autosave: { waitMs: 1 },
    ...extra,
  })
  onTestFinished(draft.subscribe(() => {}))
  const type = (text) => draft.actions.update({ text })
  return { ...tab, onError, type, now: () => draft.getCurrentResult() }
}

test('offline, the outbox holds the newest autosave alone, and sends it on reconnect', async () => {
  onlineManager.setOnline(false)
  const tab = await openEditor()
  for (const text of ['ab', 'abc', 'abcd']) {
    tab.type(text)
    await expectWaiting([{ text }])
  }
  onlineManager.setOnline(true)
  ;(await tab.server.call(0)).resolve({ text: 'abcd' })
  await expectWaiting([])
  await until(() => expect(tab.now()).toMatchObject({ isModified: false, isSaving: false }))
  expect([tab.sent(), tab.onError.mock.calls]).toEqual([[{ text: 'abcd' }], []])
})

test('a save that the outbox sends after a reload is no conflict with later typing', async () => {
  const options = { storage: memoryStorage(), autosave: undefined }
  onlineManager.setOnline(false)
  const before = await openEditor(options)
  before.type('ab')
  void before.now().save()
  await expectWaiting([{ text: 'ab' }])
  before.type('abc')
  before.stop()

  onlineManager.setOnline(true)
  const after = await openEditor(options)
  const call = await after.server.call(0)
  call.resolve(call.args[0])
  after.client.setQueryData(['note'], call.args[0])
  expect(after.now()).toMatchObject({ value: { text: 'abc' }, conflicts: [] })
})

test.each([true, false])(
  'a log-out with keepUnsent %s treats it as any write',
  async (keepUnsent) => {
    onlineManager.setOnline(false)
    const tab = await openEditor()
    tab.type('ab')
    await expectWaiting([{ text: 'ab' }])
    await resetSession(tab.client, { keepUnsent })
    await expectWaiting(keepUnsent ? [{ text: 'ab' }] : [])
    expect([tab.now().value, tab.onError.mock.calls]).toEqual([{ text: 'a' }, []])
  },
)
