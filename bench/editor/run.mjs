// What the types cost an editor: `tsc` on the same files, with our declarations and with the peer's.
import { spawnSync } from 'node:child_process'
import { copyFileSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { buildLibrary } from '../../scripts/lib/projects.mjs'
import { root } from '../../scripts/lib/run.mjs'
import { compilers } from '../../scripts/lib/type-check.mjs'
import { versionOf, writeSection } from '../lib/publish.mjs'
import { median } from '../lib/statistics.mjs'
import { formatNumber, table } from '../lib/tables.mjs'
import { programs } from './programs.mjs'

const { values: flags } = parseArgs({
  options: { rounds: { type: 'string', default: '5' }, write: { type: 'boolean' } },
})
const rounds = Number(flags.rounds)
if (!Number.isInteger(rounds) || rounds < 1) {
  throw new Error(`--rounds takes a whole number from 1, not "${flags.rounds}".`)
}

const libraries = { ours: 'freshet-query/react', peer: '@tanstack/react-query' }
const compilerOptions = {
  target: 'es2022',
  module: 'esnext',
  moduleResolution: 'bundler',
  types: [],
  strict: true,
  skipLibCheck: true,
  noEmit: true,
}

/** A project that imports the built package by name, and all that is installed. */
function createProject() {
  const folder = mkdtempSync(join(tmpdir(), 'freshet-editor-'))
  copyFileSync(join(root, 'package.json'), join(folder, 'package.json'))
  for (const name of ['dist', 'node_modules']) {
    symlinkSync(join(root, name), join(folder, name), 'junction')
  }
  writeFileSync(
    join(folder, 'tsconfig.json'),
    JSON.stringify({ compilerOptions, files: ['app.ts'] }),
  )
  return folder
}

function compile(folder, text) {
  writeFileSync(join(folder, 'app.ts'), text)
  const args = [compilers['5.9'], '--extendedDiagnostics']
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' })
  if (status !== 0) throw new Error(`A benchmark's file does not compile:\n${stdout}`)
  const figure = (name) => Number(stdout.match(new RegExp(`^${name}: +([\\d.]+)`, 'm'))[1])
  return { instantiations: figure('Instantiations'), time: figure('Check time') * 1000 }
}

function compare(folder, { title, write }) {
  const runs = { ours: [], peer: [] }
  for (let round = 0; round < rounds; round++) {
    for (const side of round % 2 ? ['peer', 'ours'] : ['ours', 'peer']) {
      runs[side].push(compile(folder, write(libraries[side])))
    }
  }
  function cells(figure, unit) {
    const [ours, peer] = [runs.ours, runs.peer].map((all) => median(all.map((run) => run[figure])))
    return [formatNumber(ours) + unit, formatNumber(peer) + unit, `${formatNumber(peer / ours)}×`]
  }
  return [title, ...cells('instantiations', ''), ...cells('time', ' ms')]
}

buildLibrary()
const folder = createProject()
try {
  const header = ['File', 'Instantiations', 'Peer', 'Ratio', 'Check time', 'Peer', 'Ratio']
  const rows = programs.map((program) => compare(folder, program))
  const setting = [
    `TypeScript ${versionOf('typescript')}`,
    `TanStack Query ${versionOf('@tanstack/react-query')}`,
    `${rounds} ${rounds === 1 ? 'round' : 'rounds'}`,
  ]
  const summary = `${table(header, rows)}\n\n${setting.join(', ')}.`
  console.log(summary)
  if (flags.write) await writeSection('editor', summary)
} finally {
  rmSync(folder, { recursive: true, force: true })
}
