// @vitest-environment happy-dom
import * as freshet from 'freshet-query/react'
import { describe, test } from 'vitest'
import type { History } from '../drawing.js'
import { expectNoDifference, type Count } from '../search.js'
import { compareOutcomes, compareSteps } from './compare.js'
import { historiesOf } from './histories.js'
import type { Library } from './page.js'

const ours = freshet as unknown as Library

test('each step of a React app looks as it does on the peer', async () => {
  const compare = (history: History, count: Count) => compareSteps(ours, history, count)
  await expectNoDifference(historiesOf('outside', 'in state'), compare, 100)
})

describe('nothing floods, loops or hangs in a React app that makes its client', () => {
  test.for(['outside', 'in render', "in a hook's argument"])('%s', async (client) => {
    const compare = (history: History) => compareOutcomes(ours, history)
    await expectNoDifference(historiesOf(client), compare, 30)
  })
})
