// What a release stored must open today as it did in that release.
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { root } from '../../scripts/lib/run.mjs'
import { readFixture, recordedReleases } from './fixtures.mjs'
import { keys } from './storage/keys.mjs'
import { stores } from './storage/stores.mjs'
import { loadLibrary, readTwice } from './storage/visits.mjs'

const library = await loadLibrary(root)

describe.for(recordedReleases())('stored by %s', (release) => {
  const { recordedAt, cases } = readFixture(release, 'storage')

  beforeAll(() => void vi.setSystemTime(recordedAt + 60_000))
  afterAll(() => void vi.useRealTimers())

  test.for<any>(cases)('$store opens under $key', async ({ store, key, contents, opened }) => {
    const read = (app) => stores[store].read(app, keys[key])
    expect(await readTwice(library, contents, read)).toEqual(opened)
  })

  test.for(Object.keys(stores))('%s gives nothing from an empty disk', async (store) => {
    const read = (app) => stores[store].read(app, keys['plain values'])
    expect(await readTwice(library, undefined, read)).toEqual({ reports: [] })
  })
})
