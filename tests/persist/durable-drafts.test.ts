import { DraftObserver, onlineManager, resetSession } from 'freshet-query'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { memoryStorage, until, useBrowser } from './browser.js'
import { expectWaiting, openTab, refusal } from './outbox-tab.js'

useBrowser()

async function openEditor(extra = {}, onServer = { text: 'a' }) {
  const onError = vi.fn()
  const tab = await openTab({ apply: () => {}, onError })
  return { ...tab, onError, ...openForm(tab.client, extra, onServer) }
}

function openForm(client, extra, onServer) {
  const draft = new DraftObserver(client, {
    queryKey: ['note'],
    initialData: onServer,
    staleTime: Infinity,
    mutation: { mutationKey: ['add'], durable: true },
    autosave: { waitMs: 1 },
    ...extra,
  })
  onTestFinished(draft.subscribe(() => {}))
  const type = (text) => draft.actions.update({ text })
  return { type, now: () => draft.getCurrentResult() }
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

describe('a save that the outbox takes up after a reload', () => {
  async function reloadWithSaveWaiting(typedAfterwards?: string) {
    const storage = memoryStorage()
    onlineManager.setOnline(false)
    const before = await openEditor({ storage, autosave: undefined })
    before.type('ab')
    void before.now().save()
    await expectWaiting([{ text: 'ab' }])
    if (typedAfterwards) before.type(typedAfterwards)
    before.stop()
    onlineManager.setOnline(true)
    return storage
  }
  const pastAutosave = () => new Promise((resolve) => setTimeout(resolve, 30))

  test('is sent once, and its reply ends the draft', async () => {
    const storage = await reloadWithSaveWaiting()
    const tab = await openEditor({ storage })
    const call = await tab.server.call(0)
    await pastAutosave()
    call.resolve({ text: 'ab', version: 2 })
    await until(() => expect(tab.now().isModified).toBe(false))
    await pastAutosave()
    expect(tab.sent()).toEqual([{ text: 'ab' }])
    expect(tab.client.getQueryData(['note'])).toEqual({ text: 'ab', version: 2 })
    expect(storage.getItem('freshet-draft:0:["note"]')).toBe(null)
  })

  test('is no conflict with what someone else writes after it', async () => {
    const tab = await openEditor({ storage: await reloadWithSaveWaiting() })
    ;(await tab.server.call(0)).resolve({ text: 'ab' })
    await until(() => expect(tab.client.isMutating()).toBe(0))
    tab.client.setQueryData(['note'], { text: 'theirs' })
    expect(tab.now()).toMatchObject({ value: { text: 'theirs' }, conflicts: [] })
  })

  test('is no conflict either if that news overtakes its reply', async () => {
    const storage = await reloadWithSaveWaiting()
    const tab = await openEditor({ storage, queryFn: async () => ({ text: 'theirs' }) })
    const call = await tab.server.call(0)
    tab.client.setQueryData(['note'], { text: 'theirs' })
    call.resolve({ text: 'ab' })
    await until(() => expect(tab.now()).toMatchObject({ value: { text: 'theirs' }, conflicts: [] }))
  })

  test('takes no field that was merged while it waited for a conflict', async () => {
    const storage = await reloadWithSaveWaiting()
    onlineManager.setOnline(false)
    const tab = await openEditor({ storage }, { text: 'a', version: 1 })
    tab.client.setQueryData(['note'], { text: 'a', version: 2 })
    onlineManager.setOnline(true)
    ;(await tab.server.call(0)).resolve({ text: 'ab', version: 3 })
    await until(() => expect(tab.client.isMutating()).toBe(0))
    expect(tab.now()).toMatchObject({
      value: { text: 'ab', version: 3 },
      isModified: false,
      conflicts: [],
    })
  })

  test('goes ahead of what was typed after it, which then builds on its reply', async () => {
    const tab = await openEditor({ storage: await reloadWithSaveWaiting('abc') })
    const call = await tab.server.call(0)
    await pastAutosave()
    call.resolve({ text: 'ab', version: 2 })
    expect((await tab.server.call(1)).args[0]).toEqual({ text: 'abc', version: 2 })
  })

  test('is known to a form that opens after its reply', async () => {
    const storage = await reloadWithSaveWaiting()
    const tab = await openTab({ apply: () => {} })
    ;(await tab.server.call(0)).resolve({ text: 'ab' })
    await until(() => expect(tab.client.isMutating()).toBe(0))
    const { now } = openForm(
      tab.client,
      { storage, queryFn: async () => ({ text: 'theirs' }) },
      { text: 'theirs' },
    )
    await until(() => expect(now()).toMatchObject({ value: { text: 'theirs' }, conflicts: [] }))
    expect(tab.sent()).toEqual([{ text: 'ab' }])
  })

  test('stays in the draft if it is refused', async () => {
    const tab = await openEditor({ storage: await reloadWithSaveWaiting(), autosave: undefined })
    ;(await tab.server.call(0)).reject(refusal(422))
    await until(() => expect(tab.client.isMutating()).toBe(0))
    expect(tab.now()).toMatchObject({ value: { text: 'ab' }, isModified: true })
  })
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
