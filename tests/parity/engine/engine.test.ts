import * as peer from '@tanstack/query-core'
import fc from 'fast-check'
import * as freshet from 'freshet-query'
import { describe, expect, test } from 'vitest'
import type { History } from '../drawing.js'
import type { Engine } from '../log.js'
import { expectNoDifference, type Count } from '../search.js'
import { compareSteps } from './compare.js'
import {
  allHabits,
  commonKinds,
  ending,
  habits,
  historiesOf,
  historiesWithHandler,
} from './histories.js'
import { compareOutcomes } from './outcomes.js'
import { act, inWorld, settle } from './player.js'

const ours = freshet as unknown as Engine
const stepByStep = (history: History, count: Count) => compareSteps(ours, history, count)

describe('each step looks as it does on the peer, in apps that', () => {
  test.for(Object.keys(habits) as (keyof typeof habits)[])('%s', async (name) => {
    await expectNoDifference(historiesOf(habits[name]), stepByStep, 100)
  })

  test('have all of those habits', async () => {
    const tally = await expectNoDifference(historiesOf(...allHabits), stepByStep, 100)
    expect(commonKinds.filter((kind) => !tally[kind])).toEqual([])
  })
})

describe('nothing floods, hangs or breaks a list, in apps that', () => {
  const compare = (history: History) => compareOutcomes(ours, history)
  const risky = [
    'invalidate, cancel, clear or throw in callbacks',
    'edit a list while a page loads',
  ] as const

  test.for(risky)('%s', async (name) => {
    await expectNoDifference(historiesOf(habits[name], ending), compare, 80)
  })

  test('act on the cache in every load, as a 401 handler does', async () => {
    await expectNoDifference(historiesWithHandler, compare, 150)
  })
})

test('callbacks get the arguments and the `this` that they get on the peer', async () => {
  async function signaturesOn(engine: Engine) {
    const seen = new Set<string>()
    for (const { steps } of fc.sample(historiesOf(), { seed: 1, numRuns: 100 })) {
      await inWorld(engine, { notesSignatures: true, hasOwnHash: true }, async (world) => {
        for (const [index, step] of steps.entries()) {
          act(world, step, index)
          await settle(world, step.ms)
        }
        for (const signature of world.signatures!.seen) seen.add(signature)
      })
    }
    return [...seen].sort()
  }
  const [theirs, own] = [await signaturesOn(peer), await signaturesOn(ours)]
  expect(own.filter((signature) => !theirs.includes(signature))).toEqual([])
  expect(own.length).toBeGreaterThan(30)
})
