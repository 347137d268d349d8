import { MutationObserver, QueryClient } from 'freshet-query'
import { expectTypeOf, test } from 'vitest'

const client = new QueryClient()
const mutationFn = async (title: string) => ({ id: title.length })

test("callbacks see the data, the variables and onMutate's result", () => {
  new MutationObserver(client, {
    mutationFn,
    onMutate: async (title) => ({ before: title }),
    onSuccess: (data, title, snapshot, context) => {
      expectTypeOf(data).toEqualTypeOf<{ id: number }>()
      expectTypeOf(title).toEqualTypeOf<string>()
      expectTypeOf(snapshot).toEqualTypeOf<{ before: string }>()
      expectTypeOf(context.client).toEqualTypeOf<QueryClient>()
    },
    onError: (error, _title, snapshot) => {
      expectTypeOf(error).toEqualTypeOf<Error>()
      expectTypeOf(snapshot).toEqualTypeOf<{ before: string } | undefined>()
    },
  })
})

test('a result narrows by status', () => {
  const result = new MutationObserver(client, { mutationFn }).getCurrentResult()
  if (result.isSuccess) expectTypeOf(result.data).toEqualTypeOf<{ id: number }>()
  if (result.isPending) expectTypeOf(result.variables).toEqualTypeOf<string>()
  if (result.status === 'error') expectTypeOf(result.error).toEqualTypeOf<Error>()
  if (result.isIdle) expectTypeOf(result.variables).toEqualTypeOf<undefined>()
})

test('mutate needs variables only if the function does', () => {
  const { mutate } = new MutationObserver(client, { mutationFn }).getCurrentResult()
  expectTypeOf(mutate('title')).toEqualTypeOf<Promise<{ id: number }>>()
  // @ts-expect-error a title is needed
  void mutate()
  // @ts-expect-error a title is text
  void mutate(1)
  void new MutationObserver(client, { mutationFn: async () => 1 }).getCurrentResult().mutate()
  void new MutationObserver(client, { mutationFn: async (id?: number) => id })
    .getCurrentResult()
    .mutate()
})

test('invalidates takes keys, or makes them from the data and the variables', () => {
  new MutationObserver(client, { mutationFn, invalidates: [['notes']] })
  new MutationObserver(client, {
    mutationFn,
    invalidates: (data, title) => [['note', data.id.toFixed(), title.trim()]],
  })
  // @ts-expect-error a list of keys, not one key
  new MutationObserver(client, { mutationFn, invalidates: ['notes'] })
})
