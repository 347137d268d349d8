import { mkdtempSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, inject, test } from 'vitest'
import { root } from '../../scripts/lib/run.mjs'
import { attempt } from '../support/switched-app.js'

const names = [
  '@tanstack/react-query',
  '@tanstack/query-core',
  'freshet-query/react',
  'freshet-query',
]
const fields = [
  { field: 'defaultError', alias: 'DefaultError', type: '{ status: number }' },
  { field: 'queryMeta', alias: 'QueryMeta', type: '{ label: string }' },
  { field: 'mutationMeta', alias: 'MutationMeta', type: '{ toast: boolean }' },
  { field: 'queryKey', alias: 'QueryKey', type: "['notes', ...unknown[]]" },
]

/** One file per module name, each of which registers a field and expects to see all four. */
function writeProgram(extension: string): string[] {
  const folder = mkdtempSync(join(inject('switchedApp'), 'register-'))
  return names.map((name, index) => {
    const file = join(folder, `${index}.${extension}`)
    const lines = [
      `import type * as Query from '${name}'`,
      `import { expectTypeOf } from 'expect-type'`,
      `declare module '${name}' { interface Register { ${fields[index]!.field}: ${fields[index]!.type} } }`,
      ...fields.map(({ alias, type }) => `expectTypeOf<Query.${alias}>().toEqualTypeOf<${type}>()`),
    ]
    writeFileSync(file, lines.join('\n'))
    return file
  })
}

test.concurrent.for([
  {
    compiler: 'typescript',
    extension: 'ts',
    module: 'preserve',
    resolution: 'bundler',
    isReversed: false,
  },
  {
    compiler: 'typescript',
    extension: 'cts',
    module: 'nodenext',
    resolution: 'nodenext',
    isReversed: true,
  },
  {
    compiler: 'typescript',
    extension: 'ts',
    module: 'commonjs',
    resolution: 'node10',
    isReversed: false,
  },
  {
    compiler: 'typescript-newest',
    extension: 'mts',
    module: 'nodenext',
    resolution: 'nodenext',
    isReversed: true,
  },
])(
  'fields registered under mixed module names all apply ($compiler, $resolution, $extension)',
  async ({ compiler, extension, module, resolution, isReversed }) => {
    const written = writeProgram(extension)
    const files = isReversed ? written.toReversed() : written
    const project = join(files[0]!, '../tsconfig.json')
    const compilerOptions = {
      module,
      moduleResolution: resolution,
      target: 'es2022',
      types: [],
      strict: true,
      skipLibCheck: true,
      noEmit: true,
    }
    writeFileSync(project, JSON.stringify({ compilerOptions, files }))
    const tsc = join(root, 'node_modules', compiler, 'bin/tsc')
    const outcome = await attempt(inject('switchedApp'), [process.execPath, tsc, '-p', project])
    expect(outcome).toEqual({ status: 0, output: '' })
  },
)
