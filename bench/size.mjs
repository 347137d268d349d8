// `npm run size`: what a typical React app downloads, beside the peer. It fails above the budget.
import { parseArgs } from 'node:util'
import { gzipSync } from 'node:zlib'
import { buildLibrary, installDependencies } from '../scripts/lib/projects.mjs'

// The peer's size at 5.108.9. It is fixed so that a heavier peer cannot raise our ceiling.
const referenceBytes = 10_549
const ceiling = Math.floor(referenceBytes * 1.25)
// The bundle is over its ceiling. Until it is not, this keeps it from growing: only ever lower it.
const budget = 18_400
const names = 'QueryClient, QueryClientProvider, useQuery, useMutation'
const entryFor = (source) => `export { ${names} } from '${source}'`

const { values: flags } = parseArgs({
  options: {
    analyze: { type: 'boolean' },
    webpack: { type: 'boolean' },
    write: { type: 'boolean' },
  },
})

// On a fresh clone this also installs the packages that the modules below import.
buildLibrary()
const { bundle } = await import('./lib/bundle.mjs')
const { versionOf, writeSection } = await import('./lib/publish.mjs')
const { formatNumber, table } = await import('./lib/tables.mjs')

const sizeOf = (code) => ({ minified: code.length, gzipped: gzipSync(code, { level: 9 }).length })

async function measureWithEsbuild(usePeer) {
  const options = { usePeer, external: ['react'], metafile: true }
  const { outputFiles, metafile } = await bundle(entryFor('freshet-query/react'), options)
  return { ...sizeOf(outputFiles[0].contents), modules: Object.values(metafile.outputs)[0].inputs }
}

async function measureWithWebpack(source) {
  installDependencies('bench/others')
  const { bundleWithWebpack } = await import('./others/webpack.mjs')
  return sizeOf(await bundleWithWebpack(entryFor(source)))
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

function row(bundler, ours, peer) {
  const bytes = [ours.minified, peer.minified, ours.gzipped, peer.gzipped].map(formatNumber)
  return [bundler, ...bytes, (ours.gzipped / peer.gzipped).toFixed(2)]
}

const ours = await measureWithEsbuild(false)
const rows = [row('esbuild', ours, await measureWithEsbuild(true))]
if (flags.webpack || flags.write) {
  const own = await measureWithWebpack('freshet-query/react')
  rows.push(row('webpack', own, await measureWithWebpack('@tanstack/react-query')))
}
const summary = [
  table(['Bytes', 'Minified', 'Peer', 'Gzipped', 'Peer', 'Times the peer'], rows),
  `TanStack Query ${versionOf('@tanstack/react-query')}. With esbuild, gzipped, the ceiling is ` +
    `${formatNumber(ceiling)} bytes (${ours.gzipped > ceiling ? 'missed' : 'met'}), ` +
    `and the budget ${formatNumber(budget)}.`,
].join('\n\n')

if (flags.analyze) console.log(`${moduleTable(ours)}\n`)
console.log(summary)
if (flags.write) await writeSection('size', summary)
if (ours.gzipped > budget) {
  const excess = formatNumber(ours.gzipped - budget)
  console.error(
    `\n${excess} bytes over the budget. "npm run size -- --analyze" shows where they are.`,
  )
  process.exitCode = 1
}
