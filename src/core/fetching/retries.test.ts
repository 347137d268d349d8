import { focusManager } from 'freshet-query'
import { expect, test, vi } from 'vitest'
import {
  createClient,
  endpoint,
  failure,
  minutes,
  observe,
  pass,
  refocus,
  start,
  throwFailure,
} from '../testing/stage.js'

function failing(options?: object) {
  const attempts: number[] = []
  const queryFn = () => (attempts.push(Date.now() - start), Promise.reject(failure))
  return { attempts, notes: observe(createClient(), { queryFn, ...options }) }
}

test('tries three more times, after 1, 2 and 4 seconds', async () => {
  const { attempts, notes } = failing()
  await pass(6999)
  expect(notes.result).toMatchObject({
    status: 'pending',
    error: null,
    failureCount: 3,
    failureReason: failure,
  })
  await pass(1)
  expect(attempts).toEqual([0, 1000, 3000, 7000])
  expect(notes.result).toMatchObject({
    status: 'error',
    error: failure,
    failureCount: 4,
    errorUpdateCount: 1,
    errorUpdatedAt: start + 7000,
  })
})

test('never waits more than 30 seconds', async () => {
  const { attempts } = failing({ retry: true })
  await pass(91_000)
  expect(attempts.slice(-3)).toEqual([31_000, 61_000, 91_000])
})

test.for([
  [false, 1],
  [0, 1],
  [2, 3],
])('retry: %s makes %i attempts', async ([retry, count]) => {
  const { attempts } = failing({ retry })
  await pass(minutes)
  expect(attempts).toHaveLength(count as number)
})

test('retry and retryDelay may decide by the count and the error', async () => {
  const retry = vi.fn((count) => count < 2)
  const { attempts } = failing({
    retry,
    retryDelay: (count: number, error: Error) => (error === failure ? 10 + count : 0),
  })
  await pass(minutes)
  expect(attempts).toEqual([0, 10, 21])
  expect(retry.mock.calls).toEqual([
    [0, failure],
    [1, failure],
    [2, failure],
  ])
})

test('a success forgets the failures', async () => {
  const notes = observe(createClient(), {
    queryFn: vi.fn(() => 1).mockImplementationOnce(throwFailure),
  })
  await pass(1000)
  expect(notes.result).toMatchObject({ data: 1, failureCount: 0, failureReason: null })
})

test('stops retrying when the last observer leaves', async () => {
  const { attempts, notes } = failing()
  await pass()
  notes.stop()
  await pass(minutes)
  expect(attempts).toEqual([0])
})

test('waits for the page to be in focus', async () => {
  const { attempts, notes } = failing()
  focusManager.setFocused(false)
  await pass(5000)
  expect(notes.result.isPaused).toBe(true)
  await refocus()
  expect(attempts).toEqual([0, 5000])
})

test.for([
  [true, 2],
  [false, 1],
])(
  'with retryOnMount %s, a second observer of a failed query makes %i requests in all',
  async ([retryOnMount, count]) => {
    const client = createClient()
    const options = { queryFn: endpoint(), retry: false, retryOnMount }
    observe(client, options)
    await options.queryFn.fail()
    observe(client, options)
    expect(options.queryFn).toHaveBeenCalledTimes(count as number)
  },
)
