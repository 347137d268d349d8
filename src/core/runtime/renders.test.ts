import { subscribeToSnapshot } from 'freshet-query'
import { expect, test, vi } from 'vitest'
import { createClient, pass } from '../testing/stage.js'

/** Changes each of so many stores in a stretch of code of its own, and sets a timer after each. */
async function changeOneByOne(count: number) {
  createClient()
  await pass()
  const log: string[] = []
  for (let store = 0; store < count; store++) {
    let change!: () => void
    const subscribe = (listener) => ((change = listener), () => {})
    subscribeToSnapshot(subscribe, () => log.push(`render ${store}`))
    change()
    setTimeout(() => log.push(`timer ${store}`))
    await undefined
  }
  return log
}

const each = (count: number, name: string) =>
  Array.from({ length: count }, (_, store) => `${name} ${store}`)

test('a render does not overtake a timer that was set before it', async () => {
  const log = await changeOneByOne(8)
  await pass()
  expect(log).toEqual(each(8, 'render').flatMap((render, store) => [render, `timer ${store}`]))
})

test('a backlog of renders is served in one turn, in order and once each', async () => {
  const log = await changeOneByOne(9)
  await pass()
  expect(log).toEqual([...each(9, 'render'), ...each(9, 'timer')])
})

test('renders whose turns a fake clock has dropped hold up no later one', async () => {
  await changeOneByOne(40)
  vi.clearAllTimers()
  const log = await changeOneByOne(1)
  await pass()
  expect(log).toEqual(['render 0', 'timer 0'])
})
