import * as freshet from 'freshet-query/react'
import { Suspense } from 'react'
import { expect, test, vi } from 'vitest'
import { after, createStage, pass } from '../testing/stage.js'

test('useIsFetching behind a fallback does not render for ever', async () => {
  const { show, text } = createStage(freshet)
  const Count = vi.fn(() => freshet.useIsFetching())
  const Slow = () =>
    freshet.useSuspenseQuery({ queryKey: ['slow'], queryFn: () => after(100, ' done') }).data
  const page = (child?) => (
    <Suspense fallback="wait">
      <Count />
      {child}
    </Suspense>
  )
  await show(page())
  await show(page(<Slow />))
  for (let turn = 0; turn < 30; turn++) await pass(5)
  expect(text()).toBe('0 done')
  expect(Count.mock.calls.length).toBeLessThan(10)
})
