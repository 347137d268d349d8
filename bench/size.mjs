// `npm run size`: what a typical React app downloads, beside the peer. It fails above the ceiling.
import { parseArgs } from 'node:util'
import { gzipSync } from 'node:zlib'
import { buildLibrary } from '../scripts/lib/projects.mjs'

// The peer's size at 5.108.9. It is fixed so that a heavier peer cannot raise our ceiling.
const referenceBytes = 10_549
const ceiling = Math.floor(referenceBytes * 1.25)
const entry = `export { QueryClient, QueryClientProvider, useQuery, useMutation } from 'freshet-query/react'`

const { values: flags } = parseArgs({
  options: { analyze: { type: 'boolean' }, write: { type: 'boolean' } },
})

// On a fresh clone this also installs the packages that the modules below import.
buildLibrary()
const { bundle } = await import('./lib/bundle.mjs')
const { versionOf, writeSection } = await import('./lib/publish.mjs')
const { formatNumber, table } = await import('./lib/tables.mjs')

async function measure(usePeer) {
  const options = { usePeer, external: ['react'], metafile: true }
  const { outputFiles, metafile } = await bundle(entry, options)
  const [{ contents }] = outputFiles
  return {
    minified: contents.length,
    gzipped: gzipSync(contents, { level: 9 }).length,
    modules: Object.values(metafile.outputs)[0].inputs,
  }
}

function moduleTable({ modules, minified }) {
  const rows = Object.entries(modules)
    .map(([path, { bytesInOutput }]) => [path.replace('dist/esm/', ''), bytesInOutput])
    .filter(([, bytes]) => bytes > 0)
    .sort(([, a], [, b]) => b - a)
    .map(([path, bytes]) => [
      path,
      formatNumber(bytes),
      `${((bytes / minified) * 100).toFixed(1)}%`,
    ])
  return table(['Module', 'Minified', 'Share'], rows)
}

const ours = await measure(false)
const peer = await measure(true)
const row = (name, size) => [name, formatNumber(size.minified), formatNumber(size.gzipped)]
const summary = table(
  ['Bytes', 'Minified', 'Gzipped'],
  [
    row('Freshet', ours),
    row(`TanStack Query ${versionOf('@tanstack/react-query')}`, peer),
    ['Ceiling', '', formatNumber(ceiling)],
  ],
)

if (flags.analyze) console.log(`${moduleTable(ours)}\n`)
console.log(summary)
if (flags.write) await writeSection('size', summary)
if (ours.gzipped > ceiling) {
  const excess = formatNumber(ours.gzipped - ceiling)
  console.error(
    `\n${excess} bytes over the ceiling. "npm run size -- --analyze" shows where they are.`,
  )
  process.exitCode = 1
}
