import { createRequire } from 'node:module'
import { cleanup } from '@testing-library/react'
import * as legacy from 'freshet-query/react/legacy'
import { expect, test } from 'vitest'
import { createStage, silenceErrors } from '../../src/adapters/react/testing/stage.js'

export const load = createRequire(import.meta.filename)

type Scenario = (library: any, stage: any, log: (entry: unknown) => null) => Promise<void>

/**
 * Gives the function that declares a scenario for both the real library and ours. They must show
 * the same states in the same order, though not in as many renders, and make the same requests.
 */
export function comparedWith(real: object) {
  async function play(library, scenario: Scenario) {
    const stage = createStage(library)
    const entries: string[] = []
    await scenario(library, stage, (entry) => {
      const text = JSON.stringify(entry, (_name, value) =>
        value === undefined ? '(undefined)' : value,
      )
      if (entries.at(-1) !== text) entries.push(text)
      return null
    })
    cleanup()
    const requests = [...stage.requests]
    stage.client.clear()
    return { entries, requests }
  }
  return (name: string, scenario: Scenario) =>
    test(name, async () => {
      silenceErrors()
      const expected = await play(real, scenario)
      expect(expected.entries).not.toEqual([])
      expect(await play(legacy, scenario)).toEqual(expected)
    })
}

export const pick = (result: object, names: string) => names.split(' ').map((name) => result[name])
