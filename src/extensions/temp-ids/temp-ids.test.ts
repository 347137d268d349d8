import {
  CancelledError,
  cancelMutations,
  DraftObserver,
  isTempId,
  onlineManager,
  optimistic,
  paced,
  QueryObserver,
  realId,
  stableKey,
  tempId,
} from 'freshet-query'
import { afterEach, describe, expect, it } from 'vitest'
import { gatherReports, pass, useFakeClock } from '../testing/fake-clock.js'
import { answer, mountNotes, refuse } from '../testing/notes.js'

useFakeClock()
afterEach(() => onlineManager.setOnline(true))

/** A note whose create has left, and is not answered. */
async function creating(extra?: object) {
  const app = mountNotes()
  const id = tempId()
  const created = app.send({ ...app.create, ...extra }, { id, title: 'new' })
  await pass()
  return { ...app, id, created }
}

it('knows its own ids, and no others', () => {
  const id = tempId()
  expect([isTempId(id), id === tempId(), encodeURIComponent(id)]).toEqual([true, false, id])
  expect([`/${id}`, 'tmp_1', '', 7, undefined].filter(isTempId)).toEqual([])
})

describe('a later write', () => {
  it.each([7, 'n7', 0])('shows at once, waits, and is sent with the real id %j', async (real) => {
    const { send, rename, id, requests, fetches, shown, client } = await creating()
    void send(rename, { id, title: 'renamed' })
    await pass()
    expect(requests).toHaveLength(1)
    await answer(requests[0], { id: real, title: 'new' })
    expect(requests[1].args[0]).toEqual({ id: real, title: 'renamed' })
    await answer(requests[1])
    await answer(fetches[0], [{ id: real, title: 'renamed' }])
    expect(shown).toEqual([
      [{ id, title: 'new' }],
      [{ id, title: 'renamed' }],
      [{ id: real, title: 'renamed' }],
    ])
    expect([stableKey(client, real), stableKey(client, id)]).toEqual([id, id])
  })

  it('may be a plain mutation, with the id anywhere in its variables', async () => {
    const { send, mutationFn, id, requests } = await creating()
    class Link {
      constructor(public to) {}
    }
    const variablesWith = (id) => ({
      deep: [{ id }],
      url: `/notes/${id}/pin`,
      byId: { [id]: true },
      set: new Set([id]),
      map: new Map([[id, id]]),
      link: new Link(id),
      at: new Date(0),
    })
    const form = new FormData()
    form.append('note', id)
    void send({ mutationFn }, variablesWith(id))
    void send({ mutationFn }, form)
    await answer(requests[0], { id: 7 })
    expect(requests[1].args[0]).toStrictEqual(variablesWith(7))
    expect([requests[2].args[0].get('note'), form.get('note')]).toEqual(['7', id])
  })

  it("may be a draft's save", async () => {
    const { client, mutationFn, id, requests } = await creating()
    const options = { queryKey: ['settings'], initialData: {}, enabled: false, save: mutationFn }
    const draft = new DraftObserver(client, options)
    draft.subscribe(() => {})
    draft.getCurrentResult().update({ pinned: id })
    void draft.getCurrentResult().save()
    await pass()
    expect(requests).toHaveLength(1)
    await answer(requests[0], { id: 7 })
    expect(requests[1].args[0]).toEqual({ pinned: 7 })
  })

  it('gets variables without such ids as they are, however tangled', async () => {
    const { send, mutationFn, requests } = await creating()
    let event = { target: {} }
    event.target.event = event
    for (let count = 0; count < 50_000; count++) event = { target: event }
    void send({ mutationFn }, event)
    await pass()
    expect(requests[1].args[0] === event).toBe(true)
  })

  it('edits the row by its old id after the real one has come', async () => {
    const { send, rename, id, requests, fetches, now } = await creating()
    await answer(requests[0], { id: 7 })
    await answer(fetches[0], [{ id: 7, title: 'new' }])
    void send(rename, { id, title: 'late' })
    await pass()
    expect([now(), requests[1].args[0].id]).toEqual([[{ id: 7, title: 'late' }], 7])
  })

  it('may create a child, which others wait for in turn', async () => {
    const { send, create, rename, id, requests } = await creating()
    const child = tempId()
    void send(create, { id: child, parent: id })
    void send(rename, { id: child, title: 'child' })
    await answer(requests[0], { id: 1 })
    await answer(requests[1], { id: 2 })
    expect(requests.slice(1).map(({ args }) => args[0])).toEqual([
      { id: child, parent: 1 },
      { id: 2, title: 'child' },
    ])
  })

  it('merges with calls from before and after the real id came', async () => {
    const { send, rename, id, requests } = await creating()
    const typing = paced(rename, { waitMs: 100, by: (note) => note.id, merge: (_, it) => it })
    void send(typing, { id, title: 'a' })
    await answer(requests[0], { id: 7 })
    void send(typing, { id: 7, title: 'ab' })
    void send(typing, { id, title: 'abc' })
    await pass(100)
    expect(requests.slice(1).map(({ args }) => args[0])).toEqual([{ id: 7, title: 'abc' }])
  })

  it('may be merged into the create itself', async () => {
    const { send, create, requests } = mountNotes()
    const saving = paced({ ...create }, { waitMs: 100, by: (it) => it.id, merge: (_, it) => it })
    const id = tempId()
    const saves = ['a', 'ab'].map((title) => send(saving, { id, title }))
    await pass(100)
    await answer(requests[0], { id: 7 })
    expect(requests.map(({ args }) => args[0])).toEqual([{ id, title: 'ab' }])
    expect(await Promise.all(saves)).toEqual([{ id: 7 }, { id: 7 }])
  })
})

describe('an id that is never made', () => {
  it('fails later writes unsent, without retries, with the error as cause', async () => {
    const { send, create, rename, id, requests, now } = await creating()
    const early = send({ ...rename, retry: 3 }, { id, title: 'x' })
    const error = await refuse(requests[0])
    const late = [send(rename, { id }), send(create, { id: tempId(), parent: id })]
    for (const failure of await Promise.all([early, ...late])) expect(failure.cause).toBe(error)
    expect([requests.length, now()]).toEqual([1, []])
  })

  it('is made after all when the create is tried again', async () => {
    const { send, create, rename, id, requests } = await creating()
    await refuse(requests[0])
    void send(create, { id, title: 'again' })
    void send(rename, { id, title: 'x' })
    await pass()
    await answer(requests[1], { id: 7 })
    expect(requests[2].args[0]).toEqual({ id: 7, title: 'x' })
  })

  it('is an error that names the remedy', async () => {
    const { send, rename, client, requests } = mountNotes()
    expect((await send(rename, { id: tempId() })).message).toMatch(/No write makes.*`realIds`/)
    await expect(realId(client, tempId())).rejects.toThrow('No write makes')
    expect(requests).toEqual([])
  })

  it.each([
    [() => ({}), 0],
    [(saved, note) => ({ [note.id]: saved.uuid }), 1],
    [() => 7, 1],
  ])('leaves the create a success if `realIds` is wrong (%#)', async (realIds, reported) => {
    const reports = gatherReports()
    const { send, mutationFn, rename, requests } = mountNotes()
    const id = tempId()
    const created = send(optimistic({ mutationFn, apply() {}, realIds }), { id })
    const renamed = send(rename, { id })
    await pass()
    await answer(requests[0], { id: 7 })
    expect([await created, reports.length]).toEqual([{ id: 7 }, reported])
    expect((await renamed).cause.message).toContain('realIds')
  })

  it('takes later writes with it when the create is undone', async () => {
    const { send, create, rename, client, now } = mountNotes()
    onlineManager.setOnline(false)
    const id = tempId()
    void send({ ...create, mutationKey: ['create'] }, { id })
    const renamed = send({ ...rename, networkMode: 'always' }, { id })
    await pass()
    expect(cancelMutations(client, { mutationKey: ['create'] })).toBe(1)
    expect([(await renamed).cause, now()]).toEqual([expect.any(CancelledError), []])
  })

  it('ends with the session', async () => {
    const { send, rename, id, requests, client } = await creating()
    const renamed = send(rename, { id })
    await pass()
    client.clear()
    await answer(requests[0], { id: 7 })
    expect([await renamed, requests.length]).toEqual([expect.any(Error), 1])
    expect(stableKey(client, 7)).toBe('7')
  })
})

describe('reading', () => {
  it('opens a page by the temporary id, which later edits reach by either id', async () => {
    const { client, send, mutationFn, id, requests } = await creating()
    const page = new QueryObserver(client, {
      queryKey: ['note', id],
      queryFn: async () => ({ id: await realId(client, id), tags: [] }),
    })
    page.subscribe(() => {})
    await answer(requests[0], { id: 7 })
    const tagging = optimistic({
      mutationFn,
      apply: ({ id, tag }, edit) =>
        edit(['note', id], (it) => ({ ...it, tags: [...it.tags, tag] })),
    })
    void send(tagging, { id, tag: 'a' })
    void send(tagging, { id: 7, tag: 'b' })
    expect(page.getCurrentResult().data).toEqual({ id: 7, tags: ['a', 'b'] })
    expect([await realId(client, 5), await realId(client, 'n5')]).toEqual([5, 'n5'])
  })

  it('shows one row, with its later edit, when a socket brings it before the reply', async () => {
    const { client, send, rename, id, requests, now } = await creating()
    void send(rename, { id, title: 'renamed' })
    const others = { id: 8, title: 'other' }
    client.setQueryData(['notes'], (notes) => [...notes, others, { id: 7, title: 'new' }])
    expect(now()).toEqual([others, { id, title: 'renamed' }])
    await answer(requests[0], { id: 7 })
    expect(now()).toEqual([others, { id: 7, title: 'renamed' }])
  })

  it('renames every row of a long queue', async () => {
    const { send, create, requests, now } = mountNotes()
    const queued = { ...create, scope: { id: 'queue' } }
    for (let count = 0; count < 100; count++) void send(queued, { id: tempId() })
    await pass()
    for (let id = 0; id < 100; id++) {
      await answer(requests[id], { id })
      expect([now().length, now()[id]]).toEqual([100, { id }])
    }
  })
})
