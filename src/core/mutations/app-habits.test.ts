// What apps do with mutations on the peer, and must go on doing.
import { dehydrate, hydrate } from 'freshet-query'
import { expect, test, vi } from 'vitest'
import {
  captureConsole,
  captureUnhandled,
  createClient,
  failure,
  observeMutation,
  pass,
  throwFailure,
} from '../testing/stage.js'

test.for([async () => 'paid', throwFailure])(
  'continue sends no settled mutation again, restored or not (%#)',
  async (send) => {
    const [before, client] = [createClient(), createClient()]
    const mutationFn = vi.fn(send)
    observeMutation(before, { mutationKey: ['pay'], mutationFn }).mutate(25)
    await pass()
    client.setMutationDefaults(['pay'], { mutationFn })
    hydrate(client, dehydrate(before, { shouldDehydrateMutation: () => true }))
    for (const each of [before, client]) await each.getMutationCache().getAll()[0].continue()
    expect(mutationFn).toHaveBeenCalledOnce()
  },
)

test.for([
  { invalidates: 'notes' },
  { invalidates: ['notes'] },
  { invalidates: { tags: [] } },
  { invalidates: throwFailure },
  { interceptor: 'auth' },
  { interceptor: throwFailure },
])("an app's own option %o is left alone", async (own) => {
  captureConsole()
  const { observer } = observeMutation(createClient(), { mutationFn: async () => 'saved', ...own })
  expect(await observer.mutate(1)).toBe('saved')
})

test('mutationFn is a method of its options', async () => {
  const options = {
    mutationKey: ['notes'],
    async mutationFn() {
      return this.mutationKey
    },
  }
  expect(await observeMutation(createClient(), options).observer.mutate(1)).toEqual(['notes'])
})

test('what onError throws is an unhandled rejection', async () => {
  const unhandled = captureUnhandled()
  observeMutation(createClient(), {
    mutationFn: () => Promise.reject('refused'),
    onError: throwFailure,
  }).mutate()
  await pass()
  expect(unhandled).toEqual([failure])
})
