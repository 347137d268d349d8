import { mutationOptions, useIsMutating, useMutation, useMutationState } from 'freshet-query/react'
import type { MutationState } from 'freshet-query/react'
import { expectTypeOf, test } from 'vitest'

const rename = mutationOptions({
  mutationKey: ['rename'],
  mutationFn: async (name: string) => name.length,
  onMutate: () => ({ before: '' }),
  onSuccess: (_data, _name, prepared) => expectTypeOf(prepared).toEqualTypeOf<{ before: string }>(),
})

test('variables and data follow mutationFn', () => {
  const result = useMutation(rename)
  if (result.isSuccess) expectTypeOf(result.data).toEqualTypeOf<number>()
  expectTypeOf(result.mutate('name')).toEqualTypeOf<void>()
  expectTypeOf(result.mutateAsync('name')).toEqualTypeOf<Promise<number>>()
  // @ts-expect-error it needs a name
  result.mutate()
  useMutation({ mutationFn: async () => 1 }).mutate()
})

test('options with a key serve as a filter', () => {
  expectTypeOf(useIsMutating(rename)).toEqualTypeOf<number>()
  expectTypeOf(useMutationState({ filters: rename })).toEqualTypeOf<MutationState[]>()
  expectTypeOf(useMutationState({ select: ({ state }) => state.submittedAt })).toEqualTypeOf<
    number[]
  >()
})
