import { expect, it } from 'vitest'
import { findLinks } from './links.js'

const load = (id, startedAt, endedAt, isSuspended) => ({
  id,
  queryHash: `["${'ab'[id]}"]`,
  cause: 'mount',
  status: 'success',
  isFirst: true,
  lastInputAt: -Infinity,
  startedAt,
  endedAt,
  isSuspended,
})

it("counts a fallback's time from the end of the slow render that put it up", () => {
  const fetches = [load(0, 10, 220, true), load(1, 520, 600, false)]
  const linksWith = (longTasks) => findLinks(fetches, { scripts: [], longTasks }, 100).size
  expect(linksWith([{ startedAt: 0, endedAt: 200 }])).toBe(1)
  expect(linksWith([{ startedAt: 20, endedAt: 200 }])).toBe(0)
})
