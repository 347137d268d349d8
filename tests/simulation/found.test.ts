// Histories that once broke a promise, and that the seed of CI does not play.
import { afterAll, expect, test, vi } from 'vitest'
import { play } from './play.js'

afterAll(() => vi.unstubAllGlobals())

test("the holder's late reply rolls no entity back through a follower", async () => {
  const history = {
    seed: 1283715440,
    steps: [
      ['logIn', 2, 3, 30],
      ['rename', 2, 3, 10],
      ['logOut', 2, 3, 0],
      ['dropReads', 2, 5, 3],
      ['expireToken', 0, 0, 400],
      ['rename', 1, 3, 10],
      ['cutStreams', 2, 4, 400],
      ['expireToken', 1, 3, 100],
    ],
  }
  await expect(play(history as any)).resolves.toBeDefined()
})

test('a create that is retried behind a write which needs its id blocks no outbox', async () => {
  const history = {
    seed: 767649787,
    steps: [
      ['refuseWrites', 0, 0, 3000],
      ['add', 0, 0, 0],
      ['remove', 0, 0, 30],
      ['retryRefused', 1, 0, 3000],
    ],
  }
  await expect(play(history as any)).resolves.toBeDefined()
})

test('a retry goes ahead of a write that is made while it is being stored', async () => {
  const history = {
    seed: 364325479,
    steps: [
      ['refuseWrites', 0, 0, 400],
      ['add', 0, 0, 400],
      ['retryRefused', 0, 0, 0],
      ['rename', 0, 0, 400],
    ],
  }
  await expect(play(history as any)).resolves.toBeDefined()
})
