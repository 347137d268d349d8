// Compiles every *.test-d.ts(x) against the built declarations. Narrow it with `-t`, as in `-t "7.*vue"`.
import { existsSync, readdirSync } from 'node:fs'
import { join, relative } from 'node:path'
import ts from 'typescript'
import { beforeAll, describe, expect, test } from 'vitest'
import { root } from '../../scripts/lib/run.mjs'
import { buildLibrary } from '../../scripts/lib/projects.mjs'
import { packageEntries, typeCheck } from '../../scripts/lib/type-check.mjs'

function typeTestsIn(folder: string): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`
    if (!entry.isDirectory()) return /\.test-d\.tsx?$/.test(path) ? [path] : []
    // A folder with a package.json is a project of its own, with its own dependencies.
    return existsSync(join(root, path, 'package.json')) ? [] : typeTestsIn(path)
  })
}

const files = ['src', 'tests'].flatMap(typeTestsIn)
const dialectOf = (path: string) => path.match(/\/adapters\/(solid(?:-v1)?)\//)?.[1] ?? 'react'
/** Files share a compiler run, except that `Register` is augmented for a whole program. */
const runOf = (path: string) => (path.includes('.register.') ? path : dialectOf(path))

const told = (errors: { file: string; line: number; message: string }[]) =>
  errors.map(({ file, line, message }) => `${relative(root, file)}:${line}: ${message}`)

beforeAll(buildLibrary)

describe.for(['5.9', '7'])('TypeScript %s', (version) => {
  const errorsByRun = new Map<string, string[]>()

  test.for(files)('%s', (file) => {
    const run = runOf(file)
    const together = files.filter((other) => runOf(other) === run)
    if (!errorsByRun.has(run)) {
      const paths = together.map((path) => join(root, path))
      errorsByRun.set(run, told(typeCheck({ files: paths, dialect: dialectOf(file), version })))
    }
    // An error in a file that is no type test fails every test of the run.
    const isOfAnother = (error: string) =>
      together.some((other) => other !== file && error.startsWith(join(other)))
    expect(errorsByRun.get(run)!.filter((error) => !isOfAnother(error))).toEqual([])
  })

  test('a wrong type is an error', () => {
    const text = `import { hashKey } from 'freshet-query'\nexport const hash: number = hashKey([])`
    expect(typeCheck({ texts: { 'wrong.ts': text }, version })).toEqual([
      { file: 'wrong.ts', line: 2, message: expect.stringContaining('TS2322') },
    ])
  })
})

test.for(['react', 'solid-v1'])('the declarations need no skipLibCheck (%s)', (dialect) => {
  const entries = packageEntries()
    .filter(
      ({ name }) =>
        name === 'freshet-query' || name.includes('/solid-v1') === (dialect === 'solid-v1'),
    )
    .map(({ types }) => types)
    .filter(existsSync)
  const errors = told(typeCheck({ files: entries, dialect, options: { skipLibCheck: false } }))
  expect(errors.filter((error) => !error.includes('node_modules'))).toEqual([])
})

// The oldest that docs/requirements.md names. It is slow, so it gets one run.
test('TypeScript 5.5 compiles every entry without skipLibCheck, and passes the type tests', () => {
  const entries = packageEntries().filter(({ name }) => !name.includes('/solid-v1'))
  const tests = files.filter((file) => runOf(file) === 'react').map((file) => join(root, file))
  const errors = typeCheck({
    files: [...entries.map(({ types }) => types), ...tests],
    version: '5.5',
    options: { skipLibCheck: false, skipDefaultLibCheck: true },
  })
  expect(told(errors).filter((error) => !error.includes('node_modules'))).toEqual([])
})

test("every name that the peer's core exports is exported, types included", () => {
  const options = { moduleResolution: ts.ModuleResolutionKind.Bundler, noLib: true, types: [] }
  const exportsOf = (name: string) => {
    const from = join(root, 'app.ts')
    const file = ts.resolveModuleName(name, from, options, ts.sys).resolvedModule!.resolvedFileName
    const program = ts.createProgram([file], options)
    const checker = program.getTypeChecker()
    const module = checker.getSymbolAtLocation(program.getSourceFile(file)!)!
    return checker.getExportsOfModule(module).map((symbol) => symbol.name)
  }
  const [theirs, ours] = [exportsOf('@tanstack/query-core'), exportsOf('freshet-query')]
  expect(theirs).toContain('QueryObserverResult')
  expect(theirs.filter((name) => !ours.includes(name))).toEqual([])
})
