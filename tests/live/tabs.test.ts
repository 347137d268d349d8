import { focusManager, MutationObserver, optimistic, resetSession } from 'freshet-query'
import { expect, it, vi } from 'vitest'
import { answeredByHand, until, useBrowser } from '../persist/browser.js'
import { openTab } from './tab.js'

useBrowser()

/** A server's rows, and the connections that are open to it. */
function room(...rows: any[]) {
  const links = new Set<any>()
  const options = {
    queryFn: async () => structuredClone(rows),
    subscribe(link) {
      links.add(link)
      return () => links.delete(link)
    },
  }
  const emit = (updater) => links.forEach((link) => link.update(updater))
  function add(row) {
    rows.push(row)
    emit((all) => (all.includes(row) ? all : [...all, row]))
  }
  return { rows, links, options, emit, add }
}

async function openTabs(...options) {
  const tabs = options.map((each) => openTab(each))
  await until(() => {
    for (const tab of tabs)
      expect([tab.status(), !!tab.data(), tab.client.isFetching()]).toEqual(['open', true, 0])
  })
  return tabs
}

const shows = (tab, data) => until(() => expect(tab.data()).toEqual(data))

it("keeps a follower's pending edit on top, and to itself", async () => {
  const { options, add } = room('a')
  const [holder, follower] = await openTabs(options, options)
  const apply = (row, edit) => edit(['room'], (rows) => [...rows, row])
  const write = optimistic({ mutationFn: answeredByHand().fn, apply })
  new MutationObserver(follower.client, write).mutate('mine').catch(() => {})
  add('b')
  await shows(follower, ['a', 'b', 'mine'])
  expect(holder.data()).toEqual(['a', 'b'])
})

it('shows in every tab what only the refetch of a follower has found', async () => {
  const { options, rows, add } = room('a')
  const tabs = await openTabs(options, options)
  rows.push('untold')
  await tabs[1].observer.refetch()
  add('b')
  for (const tab of tabs) await shows(tab, ['a', 'untold', 'b'])
})

it('lets a follower fetch for itself while the holder cannot', async () => {
  const { options, rows, links } = room('a')
  const queryFn = vi.fn(options.queryFn)
  const [, follower] = await openTabs({ ...options, queryFn }, options)
  queryFn.mockRejectedValue(new Error('down'))
  rows.push('b')
  for (const link of links) link.invalidate()
  await shows(follower, ['a', 'b'])
})

it('has each tab fetch data that cannot be cloned', async () => {
  const { options, rows, emit } = room('a')
  const withMethod = { ...options, queryFn: async () => ({ count: rows.length, method() {} }) }
  const [, follower] = await openTabs(withMethod, withMethod)
  rows.push('b')
  emit((data) => ({ ...data, count: 2 }))
  await until(() => expect(follower.data().count).toBe(2))
})

function pagedRoom() {
  const { options, rows, emit } = room('a', 'b', 'c')
  const queryFn = vi.fn(async ({ pageParam }) => rows[pageParam])
  const paged = {
    ...options,
    queryFn,
    initialPageParam: 0,
    getNextPageParam: (_, all) => all.length,
  }
  function edit(page, text) {
    rows[page] = text
    emit((list) =>
      page < list.pages.length ? { ...list, pages: list.pages.with(page, text) } : list,
    )
  }
  return { paged, queryFn, edit }
}

const showsPages = (tab, ...pages) => until(() => expect(tab.data().pages).toEqual(pages))

it('leaves a follower its fewer pages, with no request', async () => {
  const { paged, queryFn, edit } = pagedRoom()
  const [holder, follower] = await openTabs(paged, paged)
  await holder.observer.fetchNextPage()
  queryFn.mockClear()
  edit(0, 'A')
  await showsPages(follower, 'A')
  expect(queryFn).not.toHaveBeenCalled()
})

it('updates a page that only a follower has', async () => {
  const { paged, edit } = pagedRoom()
  const [holder, follower] = await openTabs(paged, paged)
  await follower.observer.fetchNextPage()
  edit(1, 'B')
  await showsPages(follower, 'a', 'B')
  expect(holder.data().pages).toEqual(['a'])
})

it("keeps a follower's next page that an event overtakes", async () => {
  const { paged, queryFn, edit } = pagedRoom()
  const [, follower] = await openTabs(paged, paged)
  const slow = answeredByHand()
  queryFn.mockImplementationOnce(slow.fn)
  const next = follower.observer.fetchNextPage()
  edit(0, 'A')
  await showsPages(follower, 'A')
  slow.calls[0].resolve('b')
  await next
  expect(follower.data().pages).toEqual(['A', 'b'])
})

it('takes over from a holder that has stopped without a word, which steps down as it wakes', async () => {
  const { options, links, add } = room('a')
  const [holder, follower] = await openTabs(options, options)
  holder.suspend()
  add('b')
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  focusManager.setFocused(true)
  vi.advanceTimersByTime(5000)
  vi.useRealTimers()
  await shows(follower, ['a', 'b'])
  holder.resume()
  await until(() => expect([links.size, holder.status()]).toEqual([1, 'open']))
  add('c')
  for (const tab of [holder, follower]) await shows(tab, ['a', 'b', 'c'])
})

it('shares a connection that was made before the sharing began', async () => {
  const { options, links, add } = room('a')
  const tabs = [1, 2].map(() => openTab(options, { isShared: false }))
  for (const tab of tabs) tab.share()
  await until(() =>
    expect([links.size, ...tabs.map((tab) => tab.status())]).toEqual([1, 'open', 'open']),
  )
  add('b')
  for (const tab of tabs) await shows(tab, ['a', 'b'])
})

it('gives each tab its own connection where locks are denied', async () => {
  vi.stubGlobal('navigator', { locks: { request: () => Promise.reject(new Error('denied')) } })
  const { options, add } = room('a')
  const subscribe = vi.fn(options.subscribe)
  const tabs = await openTabs({ ...options, subscribe }, { ...options, subscribe })
  add('b')
  for (const tab of tabs) await shows(tab, ['a', 'b'])
  expect(subscribe).toHaveBeenCalledTimes(2)
})

it("ends the last user's connection when a follower logs out", async () => {
  const { options, rows, links } = room('ann')
  const tabs = await openTabs(options, options)
  const [old] = links
  rows[0] = 'bo'
  await resetSession(tabs[1].client)
  old.update((all) => [...all, 'private'])
  for (const tab of tabs) await shows(tab, ['bo'])
  expect(old.signal.aborted).toBe(true)
})
