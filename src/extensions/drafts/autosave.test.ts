import {
  focusManager,
  MutationCache,
  onlineManager,
  QueryClient,
  reauthenticate,
  SchemaError,
} from 'freshet-query'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { z } from 'zod'
import { answer, fail, memoryStorage, mountDraft, queryKey } from '../testing/drafts.js'
import { pass, useFakeClock } from '../testing/fake-clock.js'

useFakeClock()
afterEach(() => {
  focusManager.setFocused(undefined)
  onlineManager.setOnline(true)
})

const note = { text: '' }
const autosave = { waitMs: 500 }
const textsOf = (saves) => saves.map(({ args }) => args[0].text)

describe('autosave', () => {
  it('saves after a pause, and at the latest after `maxWaitMs`', async () => {
    const save = vi.fn(async (value) => value)
    const { type, now } = mountDraft(note, { save, autosave: { waitMs: 500, maxWaitMs: 3000 } })
    for (let count = 1; count <= 100; count++) {
      type({ text: `${count}` })
      await pass(50)
    }
    await pass(60_000)
    expect(save.mock.calls.map(([{ text }]) => text)).toEqual(['60', '100'])
    expect(now().isModified).toBe(false)
  })

  it.each([
    ['unmount', ({ unmount }) => unmount()],
    [
      'a change of key',
      ({ observer, options }) =>
        observer.setOptions({ ...options, queryKey: ['other'], save: String }),
    ],
    ['hiding the page', () => focusManager.setFocused(false)],
  ])('saves at once on %s, behind a running save', async (_, leave) => {
    const draft = mountDraft(note, { autosave })
    draft.type({ text: 'a' })
    await pass(500)
    draft.type({ text: 'ab' })
    leave(draft)
    await answer(draft.saves[0])
    await answer(draft.saves[1])
    expect(draft.client.getQueryData(queryKey)).toEqual({ text: 'ab' })
  })

  it('sends nothing for text that was typed back', async () => {
    const { type, saves } = mountDraft(note, { autosave })
    type({ text: 'a' })
    type(note)
    await pass(5000)
    expect(saves).toEqual([])
  })

  it('holds while a conflict stands', async () => {
    const { now, type, serve, saves } = mountDraft(note, { autosave })
    type({ text: 'mine' })
    serve({ text: 'theirs' })
    await pass(5000)
    expect([saves, now().saveError]).toEqual([[], null])
    serve(note)
    await pass(500)
    expect(textsOf(saves)).toEqual(['mine'])
  })

  it('tries again after a failure, ever later, and no sooner than the server asks', async () => {
    const { now, type, saves } = mountDraft(note, { autosave })
    type({ text: 'a' })
    await pass(500)
    await fail(saves[0])
    await pass(1000)
    await fail(saves[1])
    await pass(1999)
    expect(saves).toHaveLength(2)
    await pass(1)
    await fail(saves[2], { status: 503, retryAfter: 60_000 })
    type({ text: 'ab' })
    await pass(59_999)
    expect(saves).toHaveLength(3)
    await pass(1)
    await answer(saves[3])
    expect(now()).toMatchObject({ isModified: false, saveError: null })
  })

  it('repeats a refused save only once the value or the server data has changed', async () => {
    const { type, saves, serve } = mountDraft(note, { autosave })
    type({ text: 'a' })
    await pass(500)
    await fail(saves[0], { status: 409 })
    await pass(60_000)
    expect(saves).toHaveLength(1)
    serve({ ...note, revision: 2 })
    await pass(500)
    expect(saves[1].args[0]).toEqual({ text: 'a', revision: 2 })
  })

  it('goes on trying after unmount, but not for ever', async () => {
    const save = vi.fn(() => Promise.reject(new Error('down')))
    const { type, unmount } = mountDraft(note, { autosave, save })
    type({ text: 'a' })
    unmount()
    await pass(3_600_000)
    expect(save).toHaveBeenCalledTimes(9)
  })

  it('saves stored edits once they have met the current server data', async () => {
    const storage = memoryStorage()
    mountDraft(note, { storage }).type({ text: 'a' })
    const { saves, fetches } = mountDraft(undefined, { storage, autosave })
    await pass(5000)
    expect(saves).toEqual([])
    await answer(fetches[0], { ...note, pinned: true })
    await pass(500)
    expect(saves[0].args[0]).toEqual({ text: 'a', pinned: true })
  })

  it('refuses bad options', () => {
    const mount = (extra) => () => mountDraft(note, extra)
    expect(mount({ autosave: true })).toThrow('`autosave` must be an object')
    expect(mount({ autosave: {} })).toThrow('`autosave.waitMs` must be a number')
    expect(mount({ autosave: { waitMs: 5, maxWaitMs: 1 } })).toThrow('no less than `waitMs`')
    expect(mount({ autosave, save: undefined })).toThrow('`save` must be a function')
    expect(mount({ mutation: 'save' })).toThrow('`mutation` must be an object')
    expect(mount({ schema: {} })).toThrow('`schema` must be a Standard Schema')
  })
})

describe('a save as a mutation', () => {
  it('is counted, retried and heard of, with the cache already current', async () => {
    const heard = []
    const onSuccess = (_, value) => heard.push([value, client.getQueryData(queryKey)])
    const client = new QueryClient({ mutationCache: new MutationCache({ onSuccess }) })
    client.setQueryData(['list'], [])
    const mutation = { mutationKey: ['save'], retry: 1, retryDelay: 0, invalidates: [['list']] }
    const { type, send, saves } = mountDraft(note, { mutation }, client)
    type({ text: 'a' })
    await fail(await send())
    expect(client.isMutating({ mutationKey: ['save'] })).toBe(1)
    await answer(saves[1], { text: 'a', revision: 1 })
    expect(heard).toEqual([[{ text: 'a' }, { text: 'a', revision: 1 }]])
    expect(client.getQueryState(['list']).isInvalidated).toBe(true)
  })

  it("takes its function from the key's defaults", async () => {
    const { now, type, client } = mountDraft(note, {
      save: undefined,
      mutation: { mutationKey: ['save'] },
    })
    client.setMutationDefaults(['save'], { mutationFn: async (value) => ({ ...value, id: 1 }) })
    type({ text: 'a' })
    expect(await now().save()).toEqual({ text: 'a', id: 1 })
  })

  it('is sent again after a new login', async () => {
    const { now, type, send, saves, client } = mountDraft(note)
    reauthenticate(client, { refresh: async () => {} })
    type({ text: 'a' })
    await fail(await send(), { status: 401 })
    await answer(saves[1])
    expect(now()).toMatchObject({ isModified: false, saveError: null })
  })

  it('waits for the network only if it has `mutation` or `autosave`', async () => {
    onlineManager.setOnline(false)
    for (const [extra, sent] of [
      [{}, 1],
      [{ mutation: {} }, 0],
      [{ autosave }, 0],
    ]) {
      const { type, send, saves } = mountDraft(note, extra)
      type({ text: 'a' })
      await send()
      expect(saves).toHaveLength(sent)
    }
  })
})

describe('a schema', () => {
  const short = z.object({ text: z.string().trim().max(3) })

  it.each([
    ['sync', short],
    ['async', short.refine(async () => true)],
  ])('that is %s lists issues, and lets only a valid value leave, as typed', async (_, schema) => {
    const { now, type, saves } = mountDraft(note, { schema, autosave })
    type({ text: 'long' })
    await pass(5000)
    expect(now()).toMatchObject({ issues: [{ path: ['text'] }], saveError: null })
    const error = await now()
      .save()
      .catch((error) => error)
    expect(error).toBeInstanceOf(SchemaError)
    expect([error.issues, now().saveError, saves]).toEqual([now().issues, error, []])
    type({ text: 'ok ' })
    await pass(500)
    expect(now()).toMatchObject({ issues: [], saveError: null })
    expect(textsOf(saves)).toEqual(['ok '])
  })

  it('ignores a late verdict on an earlier value', async () => {
    const validate = ({ text }) =>
      new Promise((resolve) =>
        text === 'slow' ? setTimeout(resolve, 100, { issues: [{ message: 'no' }] }) : resolve({}),
      )
    const { now, type } = mountDraft(note, { schema: { '~standard': { validate } } })
    type({ text: 'slow' })
    type({ text: 'quick' })
    await pass(100)
    expect(now().issues).toEqual([])
  })

  it('that throws is an issue, and loses no text', () => {
    const validate = ({ text }) => ({ value: JSON.parse(text || '0') })
    const { now, type } = mountDraft(note, { schema: { '~standard': { validate } } })
    type({ text: '{' })
    expect([now().value.text, now().issues[0].message]).toEqual([
      '{',
      expect.stringMatching('threw'),
    ])
  })
})
