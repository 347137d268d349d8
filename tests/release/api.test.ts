// A program that compiled against a release must compile today. For each release, a recorded one
// uses every name, signature, member and option that it declared.
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { globSync } from 'tinyglobby'
import { expect, onTestFinished, test } from 'vitest'
import { root } from '../../scripts/lib/run.mjs'
import { brokenUses } from './api/check.mjs'
import { readFixture, recordedReleases } from './fixtures.mjs'

const programs = recordedReleases().flatMap((release) =>
  Object.entries(readFixture(release, 'api')).map(([dialect, text]) => ({
    release,
    dialect,
    text,
  })),
)

test.for(programs)('a $dialect program for $release compiles', ({ text, dialect }) => {
  expect(brokenUses(text, dialect, root)).toEqual([])
})

/** A copy of the build, with each `[pattern, replacement]` applied to its declarations. */
function editedBuild(edits: Array<[RegExp, string]>) {
  const build = mkdtempSync(join(tmpdir(), 'freshet-edited-'))
  onTestFinished(() => rmSync(build, { recursive: true }))
  cpSync(join(root, 'package.json'), join(build, 'package.json'))
  symlinkSync(join(root, 'node_modules'), join(build, 'node_modules'), 'junction')
  for (const file of globSync('dist/esm/**/*.{ts,cts}', { cwd: root })) {
    cpSync(join(root, file), join(build, file))
    const text = readFileSync(join(build, file), 'utf8')
    const edited = edits.reduce((text, [pattern, by]) => text.replace(pattern, by), text)
    if (edited !== text) writeFileSync(join(build, file), edited)
  }
  return build
}

test('notices each kind of break', () => {
  const breaks: Array<[kind: string, pattern: RegExp, replacement: string, noticedAt: string]> = [
    ['a lost function', /\bremoveOldestQuery\b/g, 'renamed', '/persist: removeOldestQuery'],
    ['a lost type', /\bMutationScope\b/g, 'Renamed', ': MutationScope'],
    ['a lost method', /\bresumePausedMutations\(/g, 'renamed(', ': QueryClient'],
    ['a lost option', /\bretryOnMount\?/g, 'renamed?', ': QueryObserverOptions'],
    ['a lost unnamed option', /\bthrottleTime\b/g, 'renamed', ': createSyncStoragePersister'],
    ['a lost field', /\bisFetchedAfterMount:/g, 'renamed:', ': QueryObserverBaseResult'],
    ['a narrower option', /\bsilent\?: boolean/g, 'silent?: true', ': CancelOptions'],
    ['an option made required', /\bmaxAge\?:/g, 'maxAge:', ': PersistToIndexedDbOptions'],
    ['a wider result', /\b(function hashKey\(.*\): string)/g, '$1 | null', ': hashKey'],
  ]
  const [{ text, dialect }] = programs
  const build = editedBuild(breaks.map(([, pattern, replacement]) => [pattern, replacement]))
  const names = brokenUses(text, dialect, build).map(({ name }) => name)
  const missed = breaks.filter(([, , , at]) => !names.some((name) => name.endsWith(at)))
  expect(missed.map(([kind]) => kind)).toEqual([])
})
