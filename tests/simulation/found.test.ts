// Histories that once broke a promise, and that the seed of CI does not play.
import { afterAll, expect, test, vi } from 'vitest'
import { play } from './play.js'

afterAll(() => vi.unstubAllGlobals())

const histories = {
  "another tab's slow reply rolls no entity back": {
    seed: 1111544271,
    steps: [
      ['reload', 0, 0, 400],
      ['type', 0, 0, 400],
      ['show', 1, 0, 30],
      ['rename', 1, 0, 10],
      ['reload', 1, 0, 10],
    ],
  },
  "the holder's late reply rolls no entity back through a follower": {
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
  },
  'a create that is retried behind a write which needs its id blocks no outbox': {
    seed: 767649787,
    steps: [
      ['refuseWrites', 0, 0, 3000],
      ['add', 0, 0, 0],
      ['remove', 0, 0, 30],
      ['retryRefused', 1, 0, 3000],
    ],
  },
  'a retry goes ahead of a write that is made while it is being stored': {
    seed: 364325479,
    steps: [
      ['refuseWrites', 0, 0, 400],
      ['add', 0, 0, 400],
      ['retryRefused', 0, 0, 0],
      ['rename', 0, 0, 400],
    ],
  },
  'a holder that is still connecting does not pass its data for current': {
    seed: 482824741,
    steps: [
      ['wait', 1, 0, 400],
      ['type', 0, 0, 30],
      ['reload', 0, 0, 400],
    ],
  },
  'a first load that is two writes ahead of the news shows each row once': {
    seed: 655545527,
    steps: [
      ['wait', 2, 0, 400],
      ['expireToken', 0, 0, 400],
      ['type', 0, 0, 100],
      ['expireToken', 1, 0, 400],
      ['rename', 0, 0, 100],
      ['rename', 1, 0, 400],
      ['type', 0, 0, 100],
      ['rename', 0, 0, 400],
      ['dropReads', 0, 0, 400],
      ['delayWritesPastTimeout', 0, 1, 400],
      ['add', 0, 0, 400],
      ['type', 0, 0, 100],
      ['like', 0, 0, 30],
      ['add', 0, 0, 30],
      ['rename', 1, 0, 30],
      ['changeUser', 0, 1, 10],
      ['wait', 0, 0, 400],
    ],
  },
}

test.each(Object.entries(histories))('%s', async (_, history) => {
  await expect(play(history as any)).resolves.toBeDefined()
})
