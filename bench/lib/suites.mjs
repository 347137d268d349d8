import { keyShapes } from '../support/keys.mjs'
import { compare } from './compare.mjs'
import { discover } from './discover.mjs'
import { churnTable, comparisonTable, growthTable } from './tables.mjs'

function compareAloud(benchmark, measuring) {
  console.error(`${benchmark.name} (${measuring.scale}×, ${measuring.keys} keys)`)
  return compare(benchmark, measuring)
}

async function runComparisons(benchmarks, measuring, sideNames) {
  const results = []
  for (const benchmark of benchmarks) results.push(await compareAloud(benchmark, measuring))
  return { results, render: (titleOf) => comparisonTable(results, sideNames, titleOf) }
}

async function runGrowth(benchmarks, measuring) {
  const pairs = []
  const churns = []
  for (const benchmark of benchmarks) {
    for (const keys of Object.keys(keyShapes)) {
      const at = (factor) =>
        compareAloud(benchmark, { ...measuring, keys, scale: measuring.scale * factor })
      if (benchmark.name.startsWith('growth/')) churns.push(await at(1))
      else pairs.push({ small: await at(1), large: await at(10) })
    }
  }
  const tables = [pairs.length && growthTable(pairs), churns.length && churnTable(churns)]
  return {
    results: [...pairs.flatMap(({ small, large }) => [small, large]), ...churns],
    render: () => tables.filter(Boolean).join('\n\n'),
  }
}

const sideNamesOf = { features: ['Subject', 'Baseline'], rivals: ['Freshet', 'Other'] }
const foldersOf = { growth: ['workloads', 'growth'], cold: ['workloads'] }

export const benchmarksOf = (suite) =>
  (foldersOf[suite] ?? [suite]).flatMap((folder) => discover(folder))

/** Gives the `results`, and `render(titleOf)`, which lays them out as Markdown. */
export function runSuite(suite, benchmarks, measuring) {
  if (suite === 'growth') return runGrowth(benchmarks, measuring)
  return runComparisons(benchmarks, measuring, sideNamesOf[suite] ?? ['Freshet', 'Peer'])
}
