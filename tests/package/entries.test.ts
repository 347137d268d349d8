import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { join } from 'node:path'
import ts from 'typescript'
import { beforeAll, describe, expect, inject, test } from 'vitest'
import { copySolidOne, installApp, linkPackages, runScript } from './app.js'
import { entries, manifest } from './entries.js'

// Svelte's entries hold runes and components, which only its compiler can load.
const loadable = entries.filter(({ isEsmOnly }) => !isEsmOnly)
const peers = Object.keys(manifest.peerDependencies)

let app
let shipped

beforeAll(async () => {
  app = await installApp(inject('tarball'))
  shipped = join(app, 'node_modules', manifest.name)
  linkPackages(app, peers)
})

describe('the shipped files', () => {
  const listFiles = () => readdirSync(shipped, { recursive: true, encoding: 'utf8' })
  const readCode = () =>
    listFiles()
      .filter((file) => /^dist.+\.(js|ts|svelte)$/.test(file))
      .map((file) => ({ file, text: readFileSync(join(shipped, file), 'utf8') }))

  test.each(entries)('include all that $specifier names', ({ files }) => {
    expect(files.filter((file) => !existsSync(join(shipped, file)))).toEqual([])
  })

  // A new entry's top folder must be in `files`, in package.json, and in .gitignore.
  test.each(entries)('lead to $specifier without `exports` too', ({ subpath, files }) => {
    const folder = join(shipped, subpath)
    const { main, module, types } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
    const targets = files.map((file) => join(shipped, file))
    for (const file of [main, module, types]) expect(targets).toContain(join(folder, file))
  })

  test('include no test', () => {
    const files = listFiles().filter((file) => file !== join('docs', 'testing.md'))

    expect(files.filter((file) => /\.test[.-]|\btesting\b|vitest/.test(file))).toEqual([])
  })

  test('import only the declared frameworks, and so never TanStack Query', () => {
    const imports = readCode().flatMap(({ file, text }) =>
      ts.preProcessFile(text, true, true).importedFiles.map(({ fileName }) => ({ file, fileName })),
    )
    const isAllowed = ({ file, fileName }) =>
      fileName.startsWith('.') ||
      (/^dist.cli/.test(file) && isBuiltin(fileName)) ||
      [manifest.name, ...peers].some((name) => `${fileName}/`.startsWith(`${name}/`))

    expect(imports.map(({ fileName }) => fileName)).toContain('react')
    expect(imports.filter((found) => !isAllowed(found))).toEqual([])
  })

  test('have none of TanStack Query bundled into them', () => {
    // esbuild heads each module that it inlines with a comment that holds its path.
    const holders = readCode().filter(({ text }) =>
      /^\s*\/\/ \S*node_modules\/@tanstack/m.test(text),
    )
    expect(holders.map(({ file }) => file)).toEqual([])
  })
})

describe('in Node', () => {
  const listings = { imported: {}, required: {}, requiredAsCommonJs: {} }

  async function listExports(folder, chosen) {
    const list = (style, ...flags) =>
      runScript(
        folder,
        ...flags,
        'list-exports.cjs',
        style,
        ...chosen.map((entry) => entry.specifier),
      )
    Object.assign(listings.imported, await list('import'))
    Object.assign(listings.required, await list('require'))
    Object.assign(
      listings.requiredAsCommonJs,
      await list('require', '--no-experimental-require-module'),
    )
  }

  beforeAll(async () => {
    const solidOneApp = await installApp(inject('tarball'))
    copySolidOne(solidOneApp)
    await listExports(
      solidOneApp,
      loadable.filter(({ family }) => family === 'solid-v1'),
    )
    await listExports(
      app,
      loadable.filter(({ family }) => family !== 'solid-v1'),
    )
  })

  test.each(loadable)('$specifier has the same exports by import and require', ({ specifier }) => {
    const imported = listings.imported[specifier]
    expect(imported.error).toBeUndefined()
    expect(imported.names).not.toEqual([])
    expect(listings.required[specifier]).toEqual(imported)
  })

  // Angular, Lit, Preact 11 and Solid 2 are ESM only themselves, so what uses them needs require(esm).
  test.each(
    loadable.filter(({ family }) => !['angular', 'lit', 'preact', 'solid'].includes(family)),
  )('$specifier has them without require(esm) too', ({ specifier }) => {
    expect(listings.requiredAsCommonJs[specifier].error).toBeUndefined()
    expect(listings.requiredAsCommonJs[specifier]).toEqual(listings.imported[specifier])
  })
})
