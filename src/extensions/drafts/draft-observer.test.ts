import { DraftConflictError, DraftObserver, keepPreviousData, QueryClient } from 'freshet-query'
import { describe, expect, it } from 'vitest'
import { mountDraft, queryKey } from '../testing/drafts.js'
import { pass, useFakeClock } from '../testing/fake-clock.js'

useFakeClock()

const book = { title: 'Rivers', year: 2001 }

describe('editing', () => {
  it('has no value until the data loads, and then says when that was', async () => {
    const { now, fetches, type } = mountDraft(undefined)
    expect(now()).toMatchObject({ value: undefined, lastFetched: null, isModified: false })
    expect(() => type({ title: 'x' })).toThrow('before ["book"] had loaded')
    await pass(50)
    fetches[0].resolve(book)
    await pass()
    expect(now()).toMatchObject({ value: book, lastFetched: new Date(), query: { data: book } })
  })

  it('keeps an edit from the cache and from another draft of the key, until it is saved', async () => {
    const first = mountDraft(book)
    const second = mountDraft(undefined, {}, first.client)
    first.type({ title: 'Lakes' })
    expect(first.client.getQueryData(queryKey)).toBe(book)
    expect(second.now().value).toBe(book)
    second.type({ year: 2002 })
    void first.now().save()
    await pass()
    first.saves[0].resolve(undefined)
    await pass()
    expect(second.now().value).toEqual({ title: 'Lakes', year: 2002 })
    expect(first.now().value).toEqual({ title: 'Lakes', year: 2001 })
  })

  it('is modified by value, so typing the old text back clears it', () => {
    const { now, type } = mountDraft({ ...book, at: new Date(5), tags: ['a'] })
    type({ title: 'River', at: new Date(5), tags: ['a', 'b'], note: undefined })
    expect(now()).toMatchObject({ isModified: true, modifiedPaths: [['title'], ['tags']] })
    type({ title: 'Rivers', tags: ['a'] })
    expect(now()).toMatchObject({ isModified: false, modifiedPaths: [] })
  })

  it('drops edits and conflicts on reset', () => {
    const { now, type, serve } = mountDraft(book)
    type({ title: 'Lakes' })
    serve({ title: 'Seas' })
    now().reset()
    expect(now()).toMatchObject({ value: { title: 'Seas' }, isModified: false, conflicts: [] })
  })

  it('notifies once for an edit, and keeps its result while nothing changes', () => {
    const { now, type, seen, observer, options } = mountDraft(book)
    const before = now()
    observer.setOptions({ ...options })
    expect(observer.getOptimisticResult({ ...options })).toBe(before)
    type({ title: 'Lakes' })
    expect(seen).toEqual([now()])
    expect(now().update).toBe(before.update)
    expect(now().lastFetched).toBe(before.lastFetched)
  })

  it('looks at no row but the edited ones on a keystroke', () => {
    let looks = 0
    const rows = Array.from({ length: 1000 }, (_, id) => ({ id, text: '' }))
    const { now } = mountDraft(rows, { identify: (row) => (looks++, row.id) })
    now().update((rows) => [{ id: -1 }, ...rows.slice(1)])
    looks = 0
    now().update((rows) => rows.with(500, { id: 500, text: 'a' }))
    expect(now().modifiedPaths).toEqual([[-1], [500, 'text'], [0]])
    expect(looks).toBeLessThan(10)
  })

  it('refuses bad options and bad calls, and loses nothing by them', () => {
    const create = (extra) => () => new DraftObserver(new QueryClient(), { queryKey, ...extra })
    expect(create({ save: '/books' })).toThrow('`save` must be a function')
    expect(create({ identify: 'id' })).toThrow('`identify` must be a function')
    expect(create({ storage: true })).toThrow('`storage` must be a Storage')
    expect(create({ select: String })).toThrow('`select` must be left out')
    const { now, type } = mountDraft(book)
    type({ title: 'Lakes' })
    expect(() => now().update(() => {})).toThrow('update() got undefined')
    expect(() => now().resolve(['title'], 'ours')).toThrow("must be 'mine' or 'theirs'")
    expect(() => now().resolve(['title'], 'mine')).toThrow('is not the path of one of `conflicts`')
    expect(now().value.title).toBe('Lakes')
  })
})

describe('keys', () => {
  it('finds the edits of a key again, merged with what has changed since', () => {
    const { now, type, serve, observer, options, client } = mountDraft(book)
    client.setQueryData(['other'], { title: 'Hills' })
    type({ title: 'Lakes' })
    observer.setOptions({ ...options, queryKey: ['other'] })
    expect(now()).toMatchObject({ value: { title: 'Hills' }, isModified: false })
    client.removeQueries({ queryKey })
    serve({ ...book, year: 2002 })
    expect(observer.getOptimisticResult(options).value).toEqual({ title: 'Lakes', year: 2002 })
    observer.setOptions(options)
    expect(now().value).toEqual({ title: 'Lakes', year: 2002 })
  })

  it("sends a late callback's edit to the key that it was made for", () => {
    const { now, observer, options, client } = mountDraft(book)
    client.setQueryData(['other'], { title: 'Hills' })
    const { update } = now()
    observer.setOptions({ ...options, queryKey: ['other'] })
    update((value) => ({ ...value, cover: 'rivers.png' }))
    expect(now().value).toEqual({ title: 'Hills' })
    observer.setOptions(options)
    expect(now().value).toEqual({ ...book, cover: 'rivers.png' })
  })

  it("shows a late callback's edit after switching away and back", () => {
    const { now, observer, options } = mountDraft(book)
    const { update } = now()
    observer.setOptions({ ...options, queryKey: ['other'] })
    observer.setOptions(options)
    update((value) => ({ ...value, cover: 'rivers.png' }))
    expect(now().value.cover).toBe('rivers.png')
  })

  it("does not offer the previous key's data for editing", () => {
    const { now, observer, options } = mountDraft(book, { placeholderData: keepPreviousData })
    observer.setOptions({ ...options, queryKey: ['other'] })
    expect(now()).toMatchObject({ value: undefined, query: { data: book } })
  })

  it('finishes a save under its own key', async () => {
    const { now, type, saves, observer, options, client } = mountDraft(book)
    client.setQueryData(['other'], { title: 'Hills' })
    type({ title: 'Lakes' })
    void now().save()
    await pass()
    observer.setOptions({ ...options, queryKey: ['other'] })
    expect(now().isSaving).toBe(false)
    saves[0].resolve(undefined)
    await pass()
    expect(client.getQueryData(queryKey).title).toBe('Lakes')
    expect(now().value).toEqual({ title: 'Hills' })
  })
})

describe('saving', () => {
  async function saving() {
    const draft = mountDraft(book)
    draft.type({ title: 'Lakes ' })
    const outcome = draft.now().save()
    await pass()
    return { ...draft, outcome }
  }

  it.each([
    [{ title: 'Lakes', year: 2001, revision: 2 }, undefined],
    [undefined, { title: 'Lakes ', year: 2001 }],
    [null, { title: 'Lakes ', year: 2001 }],
  ])('caches what save returns (%j), else the value sent', async (reply, cached = reply) => {
    const { now, saves, outcome, client } = await saving()
    expect(saves[0].args).toEqual([{ title: 'Lakes ', year: 2001 }, { base: book }])
    expect(now().isSaving).toBe(true)
    saves[0].resolve(reply)
    expect(await outcome).toEqual(cached)
    expect(client.getQueryData(queryKey)).toEqual(cached)
    expect(now()).toMatchObject({ isModified: false, isSaving: false })
    expect(now().value).toEqual({ ...cached, title: 'Lakes ' })
  })

  it.each(['Lakes and', 'Rivers'])('keeps %j, typed during the save', async (title) => {
    const { now, saves, type, serve } = await saving()
    type({ title })
    serve({ title: 'Lakes ', year: 2001 })
    saves[0].resolve({ title: 'Lakes', year: 2002 })
    await pass()
    expect(now()).toMatchObject({ value: { title, year: 2002 }, isModified: true, conflicts: [] })
  })

  it("lists a conflict between a reply's news and what was typed during the save", async () => {
    const { now, saves, type } = await saving()
    type({ year: 1999 })
    saves[0].resolve({ title: 'Lakes', year: 2002 })
    await pass()
    expect(now().conflicts).toEqual([{ path: ['year'], base: 2001, mine: 1999, theirs: 2002 }])
  })

  it('shows the saved data after a reset during the save', async () => {
    const { now, saves } = await saving()
    now().reset()
    saves[0].resolve(undefined)
    await pass()
    expect(now()).toMatchObject({ value: { title: 'Lakes ' }, isModified: false })
  })

  it('loses nothing when it fails, and merges what arrived meanwhile', async () => {
    const { now, saves, type, serve, outcome } = await saving()
    type({ pages: 90 })
    serve({ ...book, year: 2002 })
    const error = new Error('down')
    saves[0].reject(error)
    await expect(outcome).rejects.toBe(error)
    expect(now()).toMatchObject({ saveError: error, isSaving: false })
    expect(now().value).toEqual({ title: 'Lakes ', year: 2002, pages: 90 })
    void now().save()
    expect(now().saveError).toBeNull()
  })

  it('survives a save function that throws at once, or is missing', async () => {
    for (const save of [() => JSON.parse('{'), undefined]) {
      const { now } = mountDraft(book, { save })
      await expect(now().save()).rejects.toThrow(/JSON|needs the option `save`/)
      expect(now()).toMatchObject({ isSaving: false, saveError: expect.any(Error) })
    }
  })

  it('sends one save at a time, and none for a double click', async () => {
    const { now, saves, type } = await saving()
    void now().save()
    type({ year: 1 })
    void now().save()
    type({ year: 2 })
    const last = now().save()
    expect(saves).toHaveLength(1)
    saves[0].resolve(undefined)
    await pass()
    saves[1].resolve(undefined)
    expect(await last).toEqual({ title: 'Lakes ', year: 2 })
    expect(saves).toHaveLength(2)
  })

  it('is not undone by a refetch that began before it', async () => {
    const { now, saves, fetches } = await saving()
    void now().query.refetch()
    saves[0].resolve(undefined)
    await pass()
    fetches[0].resolve(book)
    await pass()
    expect(now().value.title).toBe('Lakes ')
    expect(fetches).toHaveLength(2)
  })

  it('refetches if it has overwritten other data that came meanwhile, and only then', async () => {
    for (const [meanwhile, refetches] of [
      [{ ...book, year: 2002 }, 1],
      [{ ...book, title: 'Lakes ' }, 0],
      [{ ...book }, 0],
    ]) {
      const { saves, serve, fetches } = await saving()
      serve(meanwhile)
      saves[0].resolve(undefined)
      await pass()
      expect(fetches).toHaveLength(refetches)
    }
  })

  it('rejects while conflicts stand', async () => {
    const { now, saves, type, serve } = mountDraft(book)
    type({ title: 'Lakes' })
    serve({ ...book, title: 'Seas' })
    const error = await now()
      .save()
      .catch((error) => error)
    expect(error).toBeInstanceOf(DraftConflictError)
    expect(error.conflicts).toEqual(now().conflicts)
    expect(now().saveError).toBe(error)
    now().resolve(['title'], 'mine')
    expect(now().saveError).toBeNull()
    void now().save()
    await pass()
    expect(saves.map(({ args }) => [args[0].title, args[1].base.title])).toEqual([
      ['Lakes', 'Seas'],
    ])
  })
})
