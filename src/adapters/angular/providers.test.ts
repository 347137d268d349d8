import { InjectionToken, signal } from '@angular/core'
import { TestBed } from '@angular/core/testing'
import {
  focusManager,
  injectIsRestoring,
  injectQuery,
  injectQueryClient,
  provideAngularQuery,
  provideIsRestoring,
  provideQueryClient,
  QueryClient,
  queryFeature,
  QueryObserver,
} from 'freshet-query/angular'
import { expect, it, onTestFinished, vi } from 'vitest'
import { echo, injected, later, setUpApp, stable } from './testing/stage.js'

it('has the client refetch on focus for as long as its injector lives', async () => {
  const client = new QueryClient()
  TestBed.configureTestingModule({ providers: provideAngularQuery(client) })
  expect(TestBed.inject(QueryClient)).toBe(client)
  const queryFn = vi.fn(() => 'fetched')
  const options = { queryKey: ['note'], queryFn, initialData: 'old', refetchOnMount: false }
  onTestFinished(new QueryObserver(client, options).subscribe(() => {}))

  focusManager.onFocus()
  await later()
  expect(queryFn).toHaveBeenCalledOnce()
  TestBed.resetTestingModule()
  focusManager.onFocus()
  await later()
  expect(queryFn).toHaveBeenCalledOnce()
})

it('takes the client from a token', () => {
  const token = new InjectionToken('client', { factory: () => new QueryClient() })
  TestBed.configureTestingModule({ providers: [provideQueryClient(token)] })
  expect(injected(injectQueryClient)).toBe(TestBed.inject(token))
})

it('holds queries back while a feature says that it is restoring', async () => {
  const isRestoring = signal(true)
  setUpApp(queryFeature('PersistQueryClient', [provideIsRestoring(isRestoring)]))
  const note = injected(() => injectQuery(() => echo('note')))
  await stable()
  expect([injected(injectIsRestoring)(), note.status(), note.fetchStatus()]).toEqual([
    true,
    'pending',
    'idle',
  ])
  isRestoring.set(false)
  expect(note.fetchStatus()).toBe('fetching')
  await stable()
  expect(note.data()).toBe('note')
})

it('says what to change when a call cannot work', () => {
  expect(() => injectQuery(() => echo('note'))).toThrow(/injectQuery\(\).*injection context/)
  expect(() => injected(() => injectQuery(echo('note')))).toThrow('options as a function')
  expect(() => injected(() => injectQuery(() => echo('note')))).toThrow('Add provideTanStackQuery')
  expect(injected(() => injectQueryClient({ optional: true }))).toBeNull()
})
