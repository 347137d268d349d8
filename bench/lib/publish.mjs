import { readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { availableParallelism, cpus, totalmem, type } from 'node:os'
import { join } from 'node:path'
import { format, resolveConfig } from 'prettier'
import { root } from '../../scripts/lib/run.mjs'

const page = join(root, 'docs/performance.md')

export const versionOf = (name) => createRequire(import.meta.url)(`${name}/package.json`).version

/** Two lines that say on what, and how, the results were measured. */
export function describeRun(results, { rounds, cpuTime }) {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`
  const processor = cpus()[0]?.model.trim() ?? process.arch
  const runtimes = new Set(
    results.map(({ subject }) => subject?.runtime ?? `Node ${process.version}`),
  )
  const peer = `TanStack Query ${versionOf('@tanstack/query-core')}`
  const method = `${rounds} ${rounds === 1 ? 'round' : 'rounds'}${cpuTime ? ', CPU time' : ''}`
  return [
    `${processor}, ${availableParallelism()} cores, ${memory}, ${type()}.`,
    `${[...runtimes, peer, `React ${versionOf('react')}`, method].join(', ')}.`,
  ]
}

/** Replaces what stands between a section's two markers in docs/performance.md. */
export async function writeSection(name, content) {
  const [open, close] = [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`]
  const text = readFileSync(page, 'utf8')
  const [from, to] = [text.indexOf(open), text.indexOf(close)]
  if (from < 0 || to < from) throw new Error(`Add "${open}" and "${close}" to ${page}.`)
  const updated = `${text.slice(0, from)}${open}\n\n${content}\n\n${text.slice(to)}`
  writeFileSync(page, await format(updated, { ...(await resolveConfig(page)), filepath: page }))
}

export const writeChart = (svg) => writeFileSync(join(root, 'docs/performance.svg'), svg)
