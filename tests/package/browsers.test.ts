// What is shipped must run, as it is, in the oldest browsers that docs/requirements.md names.
import { writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { buildSync } from 'esbuild'
import { globSync } from 'tinyglobby'
import { expect, inject, test } from 'vitest'
import { root } from '../../scripts/lib/run.mjs'
import { platformApisIn, type ApiUse } from './platform-apis.js'

const oldest = { chrome: 91, edge: 91, firefox: 90, safari: 15 }
/** The inspector's styles use `light-dark()`. */
const oldestForInspector = { chrome: 123, edge: 123, firefox: 120, safari: 17.5 }

/** Newer APIs, which the library does without. tests/react-native runs it with none of them. */
const isOptional = ({ name, place }: ApiUse) =>
  /^(reportError|structuredClone|BroadcastChannel|LockManager|Navigator\.locks)\b/.test(name) ||
  // Only `abortReason`, which has a fallback, may read this.
  (name === 'AbortSignal.reason' && place.startsWith('src/core/runtime/'))

const filesIn = (pattern: string, ignore: string[]) =>
  globSync(pattern, { cwd: root, ignore, absolute: true })

/** A file that is too new on purpose, to show that a check can fail. */
function sample(name: string, code: string) {
  const file = join(inject('scratch'), name)
  writeFileSync(file, code)
  return file
}

test('no built file has syntax that is too new', () => {
  const files = [
    sample('static-block.js', 'class A { static { f() } }'),
    sample('lookbehind.js', 'f(/(?<=a)b/)'),
    ...filesIn('dist/{esm,cjs}/**/*.{js,cjs}', ['dist/*/eslint']),
  ]
  const entryPoints = files.map((file, index) => ({ in: file, out: String(index) }))
  const compile = (target: string[]) =>
    buildSync({ entryPoints, target, outdir: 'out', write: false, logLevel: 'silent' }).outputFiles

  // esbuild rewrites what a target cannot parse, and nothing else.
  const unchanged = compile(['esnext'])
  const lowered = compile(Object.entries(oldest).map(([browser, version]) => browser + version))
  const tooNew = files.filter((_, index) => lowered[index].text !== unchanged[index].text)
  expect(files.length).toBeGreaterThan(100)
  expect(tooNew).toEqual(files.slice(0, 2))
})

test('no shipped file needs a platform API that is too new', () => {
  const uses = platformApisIn([
    sample('sample.ts', 'Object.hasOwn([].at(0)!, new AbortController().signal.reason)'),
    ...filesIn('src/**/*.{ts,tsx}', ['**/*.test*', '**/testing', '**/vitest*', 'src/{cli,eslint}']),
  ])
  const isTooNew = ({ place, since }: ApiUse) =>
    Object.entries(place.startsWith('src/devtools/ui/') ? oldestForInspector : oldest).some(
      ([browser, version]) => since(browser) > version,
    )
  const tooNew = uses.filter((use) => isTooNew(use) && !isOptional(use))
  expect(tooNew.map(({ name, place }) => `${name} in ${basename(place)}`)).toEqual([
    'Object.hasOwn in sample.ts:1',
    'Array.at in sample.ts:1',
    'AbortSignal.reason in sample.ts:1',
  ])
})
