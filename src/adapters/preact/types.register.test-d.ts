import { useQuery } from 'freshet-query/preact'
import { expectTypeOf, test } from 'vitest'

declare module 'freshet-query/preact' {
  interface Register {
    defaultError: RangeError
  }
}

test("the app's error type reaches the hooks", () => {
  expectTypeOf(useQuery({ queryKey: ['a'] }).error).toEqualTypeOf<RangeError | null>()
})
