// @vitest-environment happy-dom
// A comparison that cannot fail proves nothing, so it is tried on the peer with faults put in.
import * as peer from '@tanstack/react-query'
import { useEffect } from 'react'
import { expect, test } from 'vitest'
import type { History } from '../drawing.js'
import { findDifference } from '../search.js'
import { compareOutcomes, compareSteps } from './compare.js'
import { historiesOf } from './histories.js'

const settings = { numRuns: 200, endOnFailure: true }

test('the comparison notices a hook that loads twice after it has suspended', async () => {
  const useSuspenseQuery: any = (options: any, client: any) =>
    peer.useSuspenseQuery({ ...options, refetchOnMount: 'always' }, client)
  const compare = (history: History) =>
    compareSteps({ ...peer, useSuspenseQuery }, history, () => {})
  expect(await findDifference(historiesOf('outside'), compare, settings)).toMatch(
    'useSuspenseQuery',
  )
})

test('the comparison notices a flood from a hook that loads for each new client', async () => {
  const useQuery: any = (options: any, given: any) => {
    const result = peer.useQuery(options, given)
    useEffect(() => void result.refetch(), [peer.useQueryClient(given)])
    return result
  }
  const compare = (history: History) => compareOutcomes({ ...peer, useQuery }, history)
  const histories = historiesOf("in a hook's argument")
  expect(await findDifference(histories, compare, settings)).toMatch(/A flood|without end/)
})
