import { dehydrate, hydrate, MutationObserver, onlineManager, optimistic } from 'freshet-query'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { gatherReports, pass, useFakeClock } from '../testing/fake-clock.js'
import { mountList, queryKey } from '../testing/lists.js'

useFakeClock()
afterEach(() => onlineManager.setOnline(true))

const stored = (client) => dehydrate(client).queries[0].state.data.join('')
const answer = (call, reply) => (call.resolve(reply), pass())
const refuse = (call) => (call.reject(new Error('down')), pass())

describe('overlapping writes', () => {
  it('shows an edit from mutate until the refetch replaces it', async () => {
    const { add, now, writes, fetches, shown } = mountList(['a'])
    void add('b')
    expect(now()).toBe('ab')
    await pass()
    await answer(writes[0])
    await answer(fetches[0], ['a', 'B'])
    expect(shown).toEqual(['ab', 'aB'])
  })

  it('removes only the edit that failed, and refetches once, after the last write', async () => {
    const { add, writes, fetches, shown } = mountList([])
    for (const letter of 'abc') void add(letter)
    await pass()
    await answer(writes[2])
    await refuse(writes[0])
    expect(fetches).toHaveLength(0)
    await answer(writes[1])
    expect(fetches).toHaveLength(1)
    expect(shown).toEqual(['a', 'ab', 'abc', 'bc'])
  })

  it('lets dehydrate see accepted edits only', async () => {
    const { add, writes, client, now } = mountList([])
    for (const letter of 'ab') void add(letter)
    await pass()
    expect(stored(client)).toBe('')
    await answer(writes[1])
    expect([stored(client), now()]).toEqual(['b', 'ab'])
    await answer(writes[0])
    expect(stored(client)).toBe('ab')
  })

  it('applies pending edits on top of setQueryData', async () => {
    const { add, client, now, writes } = mountList(['a'])
    void add('b')
    client.setQueryData(queryKey, (confirmed) => ['z', ...confirmed])
    expect(now()).toBe('zab')
    await pass()
    await refuse(writes[0])
    expect(now()).toBe('za')
  })

  it('runs an updater once while the data beneath it stays, however long the stream', async () => {
    const updater = vi.fn((list) => [...list, 'x'])
    const { add, writes, now } = mountList([], { apply: (_, edit) => edit(queryKey, updater) })
    void add('x')
    for (let index = 0; index < 50; index++) {
      void add('x')
      await pass()
      await answer(writes[index])
    }
    expect(now()).toHaveLength(51)
    expect(updater).toHaveBeenCalledTimes(51)
  })
})

describe('fetches', () => {
  it.each([[['a']], [['a', 'b']]])('keeps out a reply %j that overlapped', async (reply) => {
    const { add, observer, writes, fetches, shown } = mountList(['a'])
    void observer.refetch()
    void add('b')
    await pass()
    await answer(fetches[0], reply)
    void observer.refetch()
    await answer(writes[0])
    await answer(fetches[1], reply)
    await answer(fetches[2], ['a', 'b', 'c'])
    expect(shown).toEqual(['a', 'ab', 'abc'])
  })

  it('keeps an accepted edit when the refetch fails', async () => {
    const { add, writes, fetches, observer } = mountList(['a'])
    void add('b')
    await pass()
    await answer(writes[0])
    await refuse(fetches[0])
    expect(observer.getCurrentResult()).toMatchObject({ isError: true, data: ['a', 'b'] })
  })

  it('leaves an unobserved query edited and stale, without fetching it', async () => {
    const { add, writes, fetches, client, unmount, now } = mountList(['a'])
    unmount()
    void add('b')
    await pass()
    await answer(writes[0])
    expect([now(), fetches.length]).toEqual(['ab', 0])
    expect(client.getQueryState(queryKey).isInvalidated).toBe(true)
  })

  it('lets the mutationFn await the very query that it edits', async () => {
    const { add, client, listOptions, fetches, now } = mountList(['a'])
    const outcome = add('b', {
      mutationFn: () => client.fetchQuery({ ...listOptions, staleTime: 0 }),
    })
    await pass()
    await answer(fetches[0], ['z'])
    expect([await outcome, now()]).toEqual([['z'], 'ab'])
  })

  it('shows new data under an edit that waits offline, and none once it is sent', async () => {
    const { add, client, listOptions, fetches, writes, now } = mountList(['a'])
    const fetchNow = () =>
      client.prefetchQuery({ ...listOptions, staleTime: 0, networkMode: 'always' })
    onlineManager.setOnline(false)
    void add('b')
    await pass()
    void fetchNow()
    await answer(fetches[0], ['z'])
    expect([now(), writes.length]).toEqual(['zb', 0])
    void fetchNow()
    onlineManager.setOnline(true)
    void client.resumePausedMutations()
    await pass()
    await answer(fetches[1], ['z', 'b'])
    expect([now(), writes.length]).toEqual(['zb', 1])
  })
})

describe('a query without data', () => {
  it.each([[['a']], [['a', 'b']]])('takes its first reply %j as it is', async (reply) => {
    const { add, writes, fetches, now } = mountList(undefined)
    void add('b')
    await pass()
    expect(now()).toBeUndefined()
    await answer(fetches[0], reply)
    expect(now()).toBe(reply.join(''))
    await answer(writes[0])
    await answer(fetches[1], ['a', 'b'])
    expect(now()).toBe('ab')
  })

  it('is refetched if its first load outlasts the write', async () => {
    const { add, writes, fetches, now } = mountList(undefined)
    void add('b')
    await pass()
    await answer(writes[0])
    await answer(fetches[0], ['a'])
    await answer(fetches[1], ['a', 'b'])
    expect(now()).toBe('ab')
  })

  it('shows the edit on first data that cannot contain the write', async () => {
    const { add, client, now } = mountList(['a'])
    const snapshot = dehydrate(client)
    client.removeQueries()
    await pass(1000)
    void add('b')
    await pass()
    hydrate(client, snapshot)
    expect(now()).toBe('ab')
  })

  it('does not bring back a removed query, nor edit its successor twice', async () => {
    const { add, client, writes, now, listOptions, fetches, unmount } = mountList(['a'])
    void add('b')
    void add('c')
    await pass()
    unmount()
    client.removeQueries()
    await answer(writes[0])
    expect(client.getQueryCache().getAll()).toEqual([])
    void client.prefetchQuery(listOptions)
    await answer(fetches[0], ['a', 'b', 'c'])
    await answer(writes[1])
    expect(now()).toBe('abc')
    expect(client.getQueryState(queryKey).isInvalidated).toBe(true)
  })
})

describe('options', () => {
  it('works when spread and given callbacks, and spares a refetch that they make', async () => {
    const { add, client, writes, fetches, shown } = mountList(['a'])
    const onSuccess = vi.fn((list) => void client.setQueryData(queryKey, list))
    void add('b', {
      onMutate: () => 'mine',
      onSuccess,
      onSettled: () => client.invalidateQueries(),
    })
    await pass()
    await answer(writes[0], ['a', 'B'])
    expect(onSuccess.mock.calls[0][2]).toBe('mine')
    await answer(fetches[0], ['a', 'B'])
    expect([shown, fetches.length]).toEqual([['ab', 'aB'], 1])
  })

  it('applies once when defaults hold it too, and each render passes new options', async () => {
    const { client, options, writes, now } = mountList(['a'])
    const apply = (letter, edit) => edit(queryKey, (list) => [...list, letter])
    const rendered = () =>
      optimistic({ mutationKey: ['add'], mutationFn: options.mutationFn, apply })
    client.setMutationDefaults(['add'], rendered())
    const observer = new MutationObserver(client, rendered())
    observer.mutate('b').catch(() => {})
    observer.setOptions(rendered())
    await pass()
    expect(now()).toBe('ab')
    observer.setOptions(rendered())
    await refuse(writes[0])
    expect(now()).toBe('a')
  })

  it('edits each query that filters match, and only the exact key otherwise', () => {
    const { client, add } = mountList(['a'])
    client.setQueryData([...queryKey, 'vowels'], ['e'])
    void add('b')
    const apply = (_, edit) => edit({ queryKey }, (list, key) => [...list, key.length])
    void add('', optimistic({ apply }))
    expect(client.getQueriesData({}).map(([, list]) => list.join(''))).toEqual(['ab1', 'e2'])
  })

  it('drops the edit of a paused mutation that is cleared away', async () => {
    const { client, add, now } = mountList(['a'])
    onlineManager.setOnline(false)
    void add('b')
    await pass()
    client.getMutationCache().clear()
    expect(now()).toBe('a')
    expect(client.getMutationCache().hasListeners()).toBe(false)
  })

  it('keeps the edit if onSuccess throws, and drops it if onMutate does', async () => {
    const { add, writes, now } = mountList(['a'])
    void add('b', { onSuccess: () => JSON.parse('{') })
    await add('c', { onMutate: () => JSON.parse('{') })
    await pass()
    await answer(writes[0])
    expect(now()).toBe('ab')
  })

  it('fails the mutation, unsent and without a trace, if an updater throws', async () => {
    const apply = (letter, edit) => {
      edit(queryKey, (list) => [...list, letter])
      edit(queryKey, (list) => list.pages.flat())
    }
    const { add, writes, now } = mountList(['a'], { apply })
    expect(await add('b')).toBeInstanceOf(TypeError)
    expect([now(), writes.length]).toEqual(['a', 0])
  })

  it('reports an updater that throws on later data, and shows the other edits', () => {
    const reports = gatherReports()
    const { add, client, now } = mountList(['a'])
    void add('', optimistic({ apply: (_, edit) => edit(queryKey, ([it]) => [it.toUpperCase()]) }))
    void add('b')
    client.setQueryData(queryKey, [])
    expect([now(), reports.length]).toEqual(['b', 1])
  })

  it('refuses bad options and bad edits', async () => {
    expect(() => optimistic({})).toThrow('`apply` must be a function')
    const { add } = mountList(['a'])
    const failureOf = async (apply) => (await add('b', optimistic({ apply }))).message
    expect(await failureOf((_, edit) => edit('letters', String))).toContain('must be a query key')
    expect(await failureOf((_, edit) => edit(queryKey, []))).toContain('must be a function')
    let late
    void add('b', optimistic({ apply: (_, edit) => (late = edit) }))
    expect(() => late(queryKey, String)).toThrow('after `apply` had returned')
  })
})
