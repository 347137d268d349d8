import { input, signal } from '@angular/core'
import { injectQueries } from 'freshet-query/angular'
import { expect, it, vi } from 'vitest'
import { echo, injected, later, setUpApp, show, stable } from '../testing/stage.js'

it('renders a list that is empty, grows, turns and shrinks, and releases it', async () => {
  const { client } = setUpApp()
  class Notes {
    ids = input.required()
    notes = injectQueries(() => ({ queries: [...this.ids()].map((id) => echo(id)) }))
  }
  const { fixture, text } = show(
    '@for (note of notes(); track $index) {{{ note.data() }}}',
    Notes,
    { ids: '' },
  )
  for (const ids of ['', 'abc', 'cab', 'b', 'bd']) {
    fixture.componentRef.setInput('ids', ids)
    await fixture.whenStable()
    expect(text()).toBe(ids)
  }
  const observed = () => client.getQueryCache().findAll({ type: 'active' }).length
  expect(observed()).toBe(2)
  fixture.destroy()
  expect(observed()).toBe(0)
})

it('keeps the same list while only its results change', async () => {
  setUpApp()
  let version = 0
  const notes = injected(() =>
    injectQueries(() => ({ queries: [{ queryKey: ['a'], queryFn: () => later(++version) }] })),
  )
  const first = notes()
  expect(first[0].isLoading()).toBe(true)
  await stable()
  await first[0].refetch()
  expect(notes()).toBe(first)
  expect(first[0].data()).toBe(2)
})

it('combines plain results once for a burst of writes, and follows the signals that combine reads', async () => {
  const { client } = setUpApp()
  const glue = signal('+')
  const combine = vi.fn((results) => results.map((it) => it.data ?? '?').join(glue()))
  const text = injected(() => injectQueries(() => ({ queries: [echo('a'), echo('b')], combine })))
  expect(text()).toBe('?+?')
  await stable()
  expect(combine).toHaveLastReturnedWith('a+b')
  combine.mockClear()
  client.setQueryData(['a'], 'A')
  client.setQueryData(['b'], 'B')
  expect(text()).toBe('A+B')
  expect(combine).toHaveBeenCalledOnce()
  glue.set('-')
  expect(text()).toBe('A-B')
})

it("hands an entry's failure to the error handler, with throwOnError", async () => {
  const { errors } = setUpApp()
  const failing = { queryKey: ['b'], queryFn: () => later(new Error('down')), throwOnError: true }
  injected(() => injectQueries(() => ({ queries: [failing, echo('a')] })))
  await stable()
  expect(errors).toEqual(['down'])
})
