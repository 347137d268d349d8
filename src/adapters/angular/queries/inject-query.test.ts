import {
  computed,
  createEnvironmentInjector,
  EnvironmentInjector,
  input,
  isSignal,
  signal,
} from '@angular/core'
import { TestBed } from '@angular/core/testing'
import {
  injectInfiniteQuery,
  injectIsFetching,
  injectQuery,
  keepPreviousData,
  onlineManager,
  queryOptions,
} from 'freshet-query/angular'
import { describe, expect, it, vi } from 'vitest'
import { echo, injected, later, never, setUpApp, show, stable } from '../testing/stage.js'

it('renders a query whose key reads a required input', async () => {
  setUpApp()
  class Note {
    id = input.required()
    note = injectQuery(() => echo('note', this.id()))
    title = this.note.data
  }
  const { fixture, text } = show('@if (note.isLoading()) {loading} @else {{{ title() }}}', Note, {
    id: 1,
  })
  fixture.detectChanges()
  expect(text()).toBe('loading')
  await fixture.whenStable()
  expect(text()).toBe('note 1')
  fixture.componentRef.setInput('id', 2)
  await fixture.whenStable()
  expect(text()).toBe('note 2')
})

it("follows a signal at once, never showing the old key's data for the new key", async () => {
  setUpApp()
  const id = signal(1)
  const note = injected(() => injectQuery(() => echo('note', id())))
  expect([note.status(), note.isFetching()]).toEqual(['pending', true])
  await stable()
  id.set(2)
  expect([note.data(), note.isLoading()]).toEqual([undefined, true])
  await stable()
  expect(note.data()).toBe('note 2')
})

it('keeps the previous data with keepPreviousData', async () => {
  setUpApp()
  const number = signal(1)
  const list = injected(() =>
    injectQuery(() => ({ ...echo('page', number()), placeholderData: keepPreviousData })),
  )
  await stable()
  number.set(2)
  expect([list.data(), list.isPlaceholderData()]).toEqual(['page 1', true])
  await stable()
  expect(list.data()).toBe('page 2')
})

it('gives each field a signal of its own', async () => {
  const { client } = setUpApp()
  const note = injected(() => injectQuery(() => echo('note')))
  const read = vi.fn(note.data)
  const derived = computed(() => read())
  await stable()
  derived()
  client.invalidateQueries()
  expect(note.isFetching()).toBe(true)
  derived()
  expect(read).toHaveBeenCalledOnce()
  expect(isSignal({ ...note }.status)).toBe(true)
  expect(await Promise.resolve(note)).toBe(note)
})

it('refetches with the options of this moment', async () => {
  setUpApp()
  const id = signal(1)
  const note = injected(() => injectQuery(() => ({ ...echo('note', id()), enabled: false })))
  await stable()
  id.set(2)
  expect((await note.refetch()).data).toBe('note 2')
})

it('shares options that a service declares', async () => {
  const { client } = setUpApp()
  const queryFn = vi.fn(() => later('note'))
  const service = { note: () => queryOptions({ queryKey: ['note'], queryFn }) }
  const notes = injected(() => [injectQuery(service.note), injectQuery(service.note)])
  await stable()
  expect([...notes.map((note) => note.data()), client.getQueryData(['note'])]).toEqual([
    'note',
    'note',
    'note',
  ])
  expect(queryFn).toHaveBeenCalledOnce()
})

it('loads an infinite query page by page', async () => {
  setUpApp()
  const feed = injected(() =>
    injectInfiniteQuery(() => ({
      queryKey: ['feed'],
      queryFn: ({ pageParam }) => later(pageParam),
      initialPageParam: 1,
      getNextPageParam: (last) => (last < 2 ? last + 1 : null),
    })),
  )
  expect(feed.hasNextPage()).toBe(false)
  await stable()
  feed.fetchNextPage()
  expect(feed.isFetchingNextPage()).toBe(true)
  await stable()
  expect([feed.data().pages, feed.hasNextPage()]).toEqual([[1, 2], false])
})

it('counts fetches in a template above the queries that start them', async () => {
  setUpApp()
  class Page {
    count = injectIsFetching({ queryKey: ['note'] })
    notes = [echo('note', 1), echo('note', 2), echo('other')].map((it) => injectQuery(() => it))
  }
  const { fixture, text } = show('{{ count() }}', Page)
  fixture.detectChanges()
  expect(text()).toBe('2')
  await fixture.whenStable()
  expect(text()).toBe('0')
})

it('hands each failure to the error handler once, with throwOnError', async () => {
  const { errors } = setUpApp()
  const staleTime = signal(0)
  const failing = (key, throwOnError) =>
    injectQuery(() => ({
      queryKey: [key],
      queryFn: () => later(new Error(key)),
      throwOnError,
      staleTime: staleTime(),
    }))
  const [loud, quiet] = injected(() => [failing('loud', true), failing('quiet', () => false)])
  await stable()
  staleTime.set(1)
  await stable()
  expect(errors).toEqual(['loud'])
  expect([loud.status(), quiet.error().message]).toEqual(['error', 'quiet'])
  await loud.refetch()
  expect(errors).toEqual(['loud', 'loud'])
})

describe('stability', () => {
  it('waits for a chain of dependent queries, retries included', async () => {
    setUpApp()
    const queryFn = vi
      .fn(({ queryKey }) => later(`notes of ${queryKey[1]}`))
      .mockRejectedValueOnce(new Error('busy'))
    class Page {
      folder = injectQuery(() => echo('inbox'))
      notes = injectQuery(() => ({
        queryKey: ['notes', this.folder.data()],
        queryFn,
        enabled: !!this.folder.data(),
        retry: 1,
        retryDelay: 15,
      }))
    }
    const { fixture, text } = show('{{ notes.data() }}', Page)
    await fixture.whenStable()
    expect(text()).toBe('notes of inbox')
  })

  it('waits for a refetch, whatever notifyOnChangeProps says', async () => {
    const { client } = setUpApp()
    let version = 0
    const note = injected(() =>
      injectQuery(() => ({
        queryKey: ['note'],
        queryFn: () => later(++version),
        notifyOnChangeProps: ['error'],
      })),
    )
    await stable()
    client.invalidateQueries()
    await stable()
    expect(note.data()).toBe(2)
  })

  it.each(['first load', 'refetch'])(
    'stops waiting for a %s whose query is removed',
    async (kind) => {
      const { client } = setUpApp()
      const initialData = kind === 'refetch' ? 'old' : undefined
      const note = injected(() =>
        injectQuery(() => ({
          queryKey: ['note'],
          queryFn: never,
          initialData,
          staleTime: Infinity,
        })),
      )
      TestBed.tick()
      if (kind === 'refetch') void note.refetch()
      const waiting = stable()
      expect(await Promise.race([waiting, later('still waiting')])).toBe('still waiting')
      client.clear()
      await waiting
    },
  )

  it('does not wait for a query that is offline', async () => {
    setUpApp()
    onlineManager.setOnline(false)
    const note = injected(() => injectQuery(() => echo('note')))
    await stable()
    expect(note.fetchStatus()).toBe('paused')
  })
})

describe('lifetime', () => {
  it('aborts, unsubscribes and stops waiting when its component goes', async () => {
    const { client } = setUpApp()
    let signal
    class Page {
      count = injectIsFetching()
      note = injectQuery(() => ({
        queryKey: ['note'],
        queryFn: (context) => ((signal = context.signal), never()),
      }))
    }
    const { fixture } = show('{{ note.status() }}', Page)
    fixture.detectChanges()
    fixture.destroy()
    await stable()
    expect(signal.aborted).toBe(true)
    expect(client.getQueryCache().getAll()[0].getObserversCount()).toBe(0)
    expect(client.getQueryCache().hasListeners()).toBe(false)
  })

  it('lives as long as an explicit injector', async () => {
    const { client } = setUpApp()
    const injector = createEnvironmentInjector([], TestBed.inject(EnvironmentInjector))
    const note = injectQuery(() => echo('note'), { injector })
    await stable()
    expect(note.data()).toBe('note')
    injector.destroy()
    await note.refetch()
    expect(client.getQueryCache().getAll()[0].getObserversCount()).toBe(0)
  })
})

it('does not report an error that was cached before it came', async () => {
  const { client, errors } = setUpApp()
  const failing = { queryKey: ['a'], queryFn: () => later(new Error('down')) }
  await client.prefetchQuery(failing)
  const query = injected(() =>
    injectQuery(() => ({ ...failing, retryOnMount: false, throwOnError: true })),
  )
  await stable()
  expect([query.status(), errors]).toEqual(['error', []])
})
