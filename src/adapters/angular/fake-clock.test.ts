import { TestBed } from '@angular/core/testing'
import { injectIsFetching, injectMutation, injectQuery } from 'freshet-query/angular'
import { expect, it } from 'vitest'
import { pass, reply, useFakeTime } from '../common/testing/fake-time.js'
import { injected, never, setUpApp, show, stable } from './testing/stage.js'

useFakeTime()

function showQuery(queryFn) {
  setUpApp()
  class Page {
    query = injectQuery(() => ({ queryKey: ['a'], queryFn }))
    count = injectIsFetching()
  }
  const shown = show('{{ query.status() }} {{ count() }}', Page)
  shown.fixture.detectChanges()
  return shown
}

it('is stable while a fetch waits for time to pass', async () => {
  const { fixture, text } = showQuery(never)
  await fixture.whenStable()
  expect(text()).toBe('pending 1')
})

it.for([
  ['at once', async () => 'a', 0],
  ['in the last millisecond that passed', () => reply('a'), 10],
])('is stable, and shows an answer that came %s', async ([, queryFn, ms]) => {
  const { fixture, text } = showQuery(queryFn)
  await pass(ms)
  await fixture.whenStable()
  expect(text()).toBe('success 0')
})

it('is stable during and after a mutation', async () => {
  setUpApp()
  const mutation = injected(() => injectMutation(() => ({ mutationFn: reply })))
  TestBed.tick()
  mutation.mutate('a')
  await stable()
  expect(mutation.status()).toBe('pending')
  await pass()
  await stable()
  expect(mutation.data()).toBe('a')
})
