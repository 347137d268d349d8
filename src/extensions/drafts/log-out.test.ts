import { onlineManager, resetSession, SessionEndedError } from 'freshet-query'
import { describe, expect, it, vi } from 'vitest'
import { answer, fail, memoryStorage, mountDraft, queryKey } from '../testing/drafts.js'
import { pass, useFakeClock } from '../testing/fake-clock.js'

useFakeClock()

const me = { user: 'first', note: '' }
const next = { user: 'second', note: '' }

describe.each([
  ['clear', (client) => client.clear()],
  ['resetSession', (client) => void resetSession(client)],
])('%s', (_, logOut) => {
  it('ends the edits of a mounted form, its history, and its late callbacks', async () => {
    const storage = memoryStorage()
    const { now, type, serve, client, seen, saves } = mountDraft(me, {
      storage,
      autosave: { waitMs: 500 },
    })
    type({ note: 'private' })
    const old = now()
    seen.length = 0
    logOut(client)
    expect(now()).toMatchObject({ value: undefined, isModified: false, canUndo: false })
    serve(next)
    old.update((value) => ({ ...value, note: 'private' }))
    await expect(old.save()).rejects.toBeInstanceOf(SessionEndedError)
    await pass(5000)
    expect([now().value, saves, storage.items.size]).toEqual([next, [], 0])
    expect(JSON.stringify(seen)).not.toContain('private')
    type({ note: 'new' })
    expect(now().isModified).toBe(true)
  })

  it('ends the edits of other keys, also in a form that is not mounted', () => {
    const { now, type, serve, client, observer, options, unmount } = mountDraft(me)
    type({ note: 'private' })
    observer.setOptions({ ...options, queryKey: ['other'] })
    unmount()
    logOut(client)
    serve(next)
    observer.setOptions(options)
    expect(now().value).toEqual(next)
  })

  it('keeps a reply from the cache, and sends no queued save', async () => {
    const { now, type, send, saves, client, unmount } = mountDraft(me)
    type({ note: 'a' })
    const running = await send()
    type({ note: 'ab' })
    const queued = now().save()
    unmount()
    logOut(client)
    await answer(running)
    await expect(queued).rejects.toBeInstanceOf(SessionEndedError)
    expect([client.getQueryData(queryKey), saves.length]).toEqual([undefined, 1])
  })

  it('sends no retry, and no save that waited for the network', async () => {
    const retried = mountDraft(me, { mutation: { retry: 3 } })
    retried.type({ note: 'a' })
    await fail(await retried.send())
    logOut(retried.client)
    await pass(60_000)
    expect(retried.saves).toHaveLength(1)

    onlineManager.setOnline(false)
    const paused = mountDraft(me, { mutation: {} })
    const outcome = paused.now().save()
    await pass()
    logOut(paused.client)
    onlineManager.setOnline(true)
    await expect(outcome).rejects.toBeInstanceOf(SessionEndedError)
    expect(paused.saves).toEqual([])
  })
})

describe('stored drafts', () => {
  it('of a form that has gone outlive clear, but not resetSession', async () => {
    const storage = memoryStorage({ theme: 'dark' })
    const { type, unmount, client } = mountDraft(me, { storage })
    type({ note: 'private' })
    unmount()
    client.clear()
    expect(storage.items.size).toBe(3)
    await resetSession(client)
    expect([...storage.items.keys()]).toEqual(['theme'])
  })

  it("from before a reload go too, but another client's stay", async () => {
    const storage = memoryStorage({ 'freshet-draft:0:["diary"]': '{}' })
    mountDraft(undefined, { storage, queryKey: ['other'], initialData: me }).type({ note: 'a' })
    await resetSession(mountDraft(me, { storage }).client)
    expect([...storage.items.keys()].sort()).toEqual([
      'freshet-draft:0:["other"]',
      'freshet-draft:0:["other"]:latest',
    ])
  })

  it('that cannot be deleted make resetSession reject', async () => {
    const storage = memoryStorage()
    const { type, unmount, client } = mountDraft(me, { storage })
    type({ note: 'private' })
    unmount()
    vi.spyOn(storage, 'removeItem').mockImplementation(() => JSON.parse('{'))
    await expect(resetSession(client)).rejects.toThrow('stored drafts could not be deleted')
  })
})
