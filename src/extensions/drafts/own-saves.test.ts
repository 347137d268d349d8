import { MutationObserver, optimistic, QueryClient, stableKey, tempId } from 'freshet-query'
import { describe, expect, it } from 'vitest'
import { answeredByHand } from '../testing/deferred.js'
import { answer, fail, memoryStorage, mountDraft, queryKey } from '../testing/drafts.js'
import { pass, useFakeClock } from '../testing/fake-clock.js'

useFakeClock()

describe('text that the server tidies', () => {
  it.each([
    ['trims', (text) => text.trim()],
    ['changes to capitals', (text) => text.toUpperCase()],
    ['makes a slug of', (text) => text.trim().toLowerCase().replaceAll(/\W+/g, '-')],
    ['escapes', (text) => text.replaceAll('&', '&amp;')],
  ])('stays as typed where the server %s it', async (_, tidy) => {
    const save = async ({ text }) => ({ text: tidy(text) })
    const { now, type, client } = mountDraft({ text: '' }, { save })
    for (const key of 'Salt & sea ') {
      type({ text: now().value.text + key })
      await now().save()
      expect(now().isModified).toBe(false)
    }
    expect(now().value.text).toBe('Salt & sea ')
    expect(client.getQueryData(queryKey).text).toBe(tidy('Salt & sea '))
  })

  it("gives way to someone else's change, and to reset", async () => {
    const { now, type, send, serve } = mountDraft({ text: '', tags: [] })
    type({ text: 'Hello ', tags: ['A '] })
    await answer(await send(), { text: 'Hello', tags: ['a'] })
    serve({ text: 'Bye', tags: ['a'] })
    expect(now()).toMatchObject({ value: { text: 'Bye', tags: ['A '] }, isModified: false })
    now().reset()
    expect(now().value.tags).toEqual(['a'])
  })

  it('shows a value that the server has replaced', async () => {
    const { now, type, send } = mountDraft({ status: 'draft' })
    type({ status: 'published' })
    await answer(await send(), { status: 'in review' })
    expect(now()).toMatchObject({ value: { status: 'in review' }, isModified: false })
  })

  it('stays when the reply has no body, and later data has the tidied text', async () => {
    const { now, type, send, serve } = mountDraft({ text: '', views: 0 })
    type({ text: 'Hello ' })
    await answer(await send())
    serve({ text: 'Hello ', views: 1 })
    serve({ text: 'Hello', views: 1 })
    expect(now()).toMatchObject({ value: { text: 'Hello ', views: 1 }, isModified: false })
  })
})

describe('the echo of a save', () => {
  it('is no conflict in the next form, after a reply with no body', async () => {
    const first = mountDraft({ text: '' })
    first.type({ text: 'Hello ' })
    await answer(await first.send())
    first.unmount()
    const { now, type, serve } = mountDraft(undefined, {}, first.client)
    type({ text: 'Hello world' })
    serve({ text: 'Hello' })
    expect(now()).toMatchObject({ value: { text: 'Hello world' }, conflicts: [] })
  })

  it('is no conflict after a lost reply, whichever try got through', async () => {
    const { now, type, send, serve } = mountDraft({ text: 'a' })
    for (const text of ['ab', 'abc ']) {
      type({ text })
      await fail(await send())
    }
    type({ text: 'abc d' })
    for (const text of ['ab', 'abc']) {
      serve({ text })
      expect(now()).toMatchObject({ value: { text: 'abc d' }, conflicts: [] })
    }
    serve({ text: 'abc, said another' })
    expect(now().conflicts).toHaveLength(1)
  })

  it.each(['abc', 'a'])('is no conflict with %j after a reload', async (text) => {
    const storage = memoryStorage()
    const { type, send } = mountDraft({ text: 'a' }, { storage })
    type({ text: 'ab' })
    await send()
    type({ text })
    const { now } = mountDraft({ text: 'ab' }, { storage })
    expect(now()).toMatchObject({ value: { text }, isModified: true, conflicts: [] })
  })

  it('changes no text when a socket brings it after a later save', async () => {
    const { now, type, send, serve, seen } = mountDraft({ text: 'a' })
    for (const text of ['ab', 'abc']) {
      type({ text })
      await answer(await send(), { text })
    }
    seen.length = 0
    serve({ text: 'ab' })
    serve({ text: 'abc' })
    expect(new Set(seen.map(({ value }) => value.text))).toEqual(new Set(['abc']))
    serve({ text: 'ab' })
    expect(now()).toMatchObject({ value: { text: 'ab' }, isModified: false })
  })

  it('is not expected of a save that was refused', async () => {
    const { now, type, send, serve } = mountDraft({ text: 'a' })
    type({ text: 'ab' })
    await fail(await send(), { status: 422 })
    type({ text: 'abc' })
    serve({ text: 'ab' })
    expect(now().conflicts).toHaveLength(1)
  })

  it('does not wipe out what others have changed during the save', async () => {
    const { now, type, send, serve } = mountDraft({ text: 'a', views: 0 })
    type({ text: 'ab' })
    const save = await send()
    serve({ text: 'a', views: 1 })
    await answer(save)
    expect(now()).toMatchObject({ value: { text: 'ab', views: 1 }, isModified: false })
  })
})

describe('a form that opens during the save of the last one', () => {
  it('goes on with its edits, and sends nothing that could overtake', async () => {
    const storage = memoryStorage()
    const first = mountDraft({ text: 'a' }, { storage })
    first.type({ text: 'ab' })
    const running = await first.send()
    first.type({ text: 'abc' })
    first.unmount()
    const { now, saves, send } = mountDraft(undefined, { storage }, first.client)
    expect(now()).toMatchObject({ value: { text: 'abc' }, isSaving: true, canUndo: true })
    expect(await send()).toBeUndefined()
    await answer(running)
    expect(saves[0].args).toEqual([{ text: 'abc' }, { base: { text: 'ab' } }])
    await answer(saves[0])
    expect([now().conflicts, storage.items.size]).toEqual([[], 0])
  })
})

describe('a new row', () => {
  const tea = { id: 1, text: 'tea' }
  const stored = [tea, { id: 3, text: 'bread' }, { id: 2, text: 'mi', at: 5 }]

  describe.each([
    ['a made-up id', () => ({ id: 'new' })],
    ['a temporary id', () => ({ id: tempId() })],
    ['no id', () => ({})],
  ])('with %s', (_, identity) => {
    it.each([
      ['the reply', (save) => answer(save, stored)],
      ['data after a reply with no body', (save) => answer(save)],
      ['data after a lost reply', (save) => fail(save)],
    ])("takes the server's from %s", async (_, end) => {
      const { now, send, serve } = mountDraft([tea])
      now().update((rows) => [...rows, { ...identity(), text: 'mi' }])
      const save = await send()
      now().update(([first, added]) => [first, { ...added, text: 'milk' }])
      await end(save)
      serve(stored)
      expect(now().value).toEqual(stored.with(2, { id: 2, text: 'milk', at: 5 }))
      expect(now().conflicts).toEqual([])
      now().undo()
      expect(now().value).toEqual(stored)
      now().undo()
      expect(now().value).toEqual(stored.slice(0, 2))
    })

    it('stays deleted if it was deleted during the save', async () => {
      const { now, send } = mountDraft([tea])
      now().update((rows) => [...rows, { ...identity(), text: 'mi' }])
      const save = await send()
      now().update([tea])
      await answer(save, stored)
      expect(now()).toMatchObject({ value: stored.slice(0, 2), modifiedPaths: [[2]] })
    })
  })

  it('is told from its neighbours, at any depth and by any `identify`', async () => {
    const { now, send } = mountDraft({ groups: [] }, { identify: (row) => row.key })
    const group = (key, rows) => ({ groups: [{ key, rows }] })
    const row = (key, text) => ({ key, text })
    now().update(group('g', [row('x', 'pears '), row('y', 'apples')]))
    const save = await send()
    now().update(group('g', [row('x', 'pears too'), row('y', 'apples'), row('z', 'figs')]))
    await answer(save, group(7, [row(8, 'apples'), row(9, 'pears')]))
    expect(now().value.groups).toEqual([{ key: 7, rows: expect.any(Array) }])
    expect(now().value.groups[0].rows).toHaveLength(3)
    expect(now().value.groups[0].rows).toEqual(
      expect.arrayContaining([row(8, 'apples'), row(9, 'pears too'), row('z', 'figs')]),
    )
  })

  it('lives beside a row that another write makes, and keeps its key', async () => {
    const client = new QueryClient()
    const { now, send, saves, fetches } = mountDraft([], {}, client)
    const [theirs, mine] = [tempId(), tempId()]
    const mutationFn = answeredByHand()
    const create = optimistic({
      mutationFn,
      apply: (row, edit) => edit(queryKey, (rows) => [...rows, row]),
      realIds: (saved, row) => ({ [row.id]: saved.id }),
    })
    void new MutationObserver(client, create).mutate({ id: theirs, text: 't' })
    await pass()
    now().update(([row]) => [{ ...row, text: 'tea' }])
    await answer(mutationFn.calls[0], { id: 1 })
    await answer(fetches.at(-1), [{ id: 1, text: 't' }])
    expect(now()).toMatchObject({ value: [tea], conflicts: [] })

    now().update((rows) => [...rows, { id: mine, text: 'milk' }])
    await fail(await send())
    await answer(await send(), [tea, { id: 2, text: 'milk' }])
    expect(saves[1].args[0][1].id).toBe(mine)
    expect(stableKey(client, 2)).toBe(stableKey(client, mine))
  })
})
