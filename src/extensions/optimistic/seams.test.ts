// What the outbox and the devtools rely on. It has no public API, so these run on the source only.
import { expect, it } from 'vitest'
import { interceptMutations } from '../../core/hooks.js'
import { inspect } from '../common/inspection.js'
import { pass, useFakeClock } from '../testing/fake-clock.js'
import { mountList } from '../testing/lists.js'

useFakeClock()

it('lists an edit as pending until the server answers', async () => {
  const { add, writes, client } = mountList(['a'])
  void add('b')
  expect(inspect(client, 'edits')).toMatchObject([{ mutation: { state: { variables: 'b' } } }])
  await pass()
  writes[0].resolve()
  await pass()
  expect(inspect(client, 'edits')).toEqual([])
})

it('follows an interceptor that settles the mutation without sending it', async () => {
  const { client, add, now, writes, fetches } = mountList(['a'])
  interceptMutations(client, () => ({ send: async () => 'sent by another tab' }))
  await add('b')
  expect([now(), writes.length, fetches.length]).toEqual(['ab', 0, 1])
})

it('takes a write for sent when an interceptor says that it goes on elsewhere', async () => {
  const { client, add, now, observer, fetches } = mountList(['a'])
  interceptMutations(client, (run) => ({
    send() {
      run.showAsPaused(true)
      run.markSent()
      return new Promise(() => {})
    },
  }))
  void add('b')
  void observer.refetch()
  await pass()
  fetches[0].resolve(['a', 'b'])
  await pass()
  expect(now()).toBe('ab')
})
