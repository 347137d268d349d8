import { expect, test, vi } from 'vitest'
import { interceptMutations, withInterceptor } from '../hooks.js'
import { createClient, failure, observeMutation, pass, throwFailure } from '../testing/stage.js'

test("an interceptor starts before onMutate, and wraps all attempts, the cache's outermost", async () => {
  const client = createClient()
  const steps: string[] = []
  const interceptor = (name: string) => () => {
    steps.push(`${name} starts`)
    return { send: (send: () => Promise<unknown>) => (steps.push(`${name} sends`), send()) }
  }
  interceptMutations(client, interceptor('cache'))
  const options = {
    onMutate: () => steps.push('onMutate'),
    mutationFn: () => (steps.push('attempt'), Promise.reject(failure)),
    retry: 1,
  }
  observeMutation(client, withInterceptor(options, interceptor('own'))).mutate()
  await pass(1000)
  expect(steps).toEqual([
    'own starts',
    'cache starts',
    'onMutate',
    'cache sends',
    'own sends',
    'attempt',
    'attempt',
  ])
})

test('what it adds to the context reaches the function, until it is removed', async () => {
  const client = createClient()
  const remove = interceptMutations(
    client,
    ({ context }) => void Object.assign(context, { token: 'abc' }),
  )
  const { observer } = observeMutation(client, {
    mutationFn: async (_: unknown, { token }: any) => token ?? 'none',
  })
  expect(await observer.mutate(1)).toBe('abc')
  remove()
  expect(await observer.mutate(1)).toBe('none')
})

test.for([throwFailure, () => ({ send: () => Promise.reject(failure) })])(
  'its failure fails the mutation unsent, and frees the scope (%#)',
  async (interceptor) => {
    const client = createClient()
    const options = { mutationFn: vi.fn(async () => 'saved'), scope: { id: 'note' } }
    const outcomes = [withInterceptor(options, interceptor), options].map((each) =>
      observeMutation(client, each).mutate(),
    )
    await pass()
    expect(outcomes.map(({ value }) => value)).toEqual([failure, 'saved'])
    expect(options.mutationFn).toHaveBeenCalledOnce()
  },
)
