import type * as Solid2 from 'freshet-query/solid'
import type * as Solid1 from 'freshet-query/solid-v1'
import { expectTypeOf, test } from 'vitest'

type Components =
  'QueryClientProvider' | 'QueryClientContext' | 'IsRestoringProvider' | 'useIsRestoring'

test("it has Solid 2's exports, and but for the components with the same types", () => {
  expectTypeOf<keyof typeof Solid1>().toEqualTypeOf<keyof typeof Solid2>()
  expectTypeOf<Omit<typeof Solid1, Components>>().toExtend<Omit<typeof Solid2, Components>>()
})
