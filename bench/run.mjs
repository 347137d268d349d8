// `npm run bench`. bench/README.md has the options, and says how to add a benchmark.
import { buildLibrary, installDependencies } from '../scripts/lib/projects.mjs'
import { parseOptions, usage } from './lib/options.mjs'

function refuse(message) {
  console.error(`${message}\n\n${usage}`)
  process.exit(2)
}

function readOptions() {
  try {
    return parseOptions(process.argv.slice(2))
  } catch (error) {
    refuse(error.message)
  }
}

const { names, suites, json, write, help } = readOptions()
if (help) {
  console.log(usage)
  process.exit()
}

// On a fresh clone this also installs the packages that the modules below import.
buildLibrary()
installDependencies('bench/others')
const { drawChart } = await import('./lib/chart.mjs')
const { describeRun, writeChart, writeSection } = await import('./lib/publish.mjs')
const { benchmarksOf, runSuite } = await import('./lib/suites.mjs')
const { profileListing } = await import('./lib/tables.mjs')

const isWanted = ({ name }) => names.length === 0 || names.some((part) => name.includes(part))
const plans = suites
  .map((plan) => ({ ...plan, benchmarks: benchmarksOf(plan.suite).filter(isWanted) }))
  .filter(({ benchmarks }) => benchmarks.length > 0)

if (plans.length === 0) {
  const known = suites.flatMap(({ suite }) => benchmarksOf(suite).map(({ name }) => name))
  refuse(`No benchmark matches "${names.join(' ')}". There are: ${known.join(', ')}.`)
}
if (write && !plans.every(({ suite }) => benchmarksOf(suite).every(isWanted))) {
  refuse('--write replaces whole tables. Name a whole folder, such as "features", or nothing.')
}

const report = {}
for (const { suite, benchmarks, measuring } of plans) {
  const { results, render } = await runSuite(suite, benchmarks, measuring)
  const conditions = describeRun(results, measuring)
  report[suite] = { conditions, results }
  if (!json) {
    const listing = measuring.profile
      ? results.map(profileListing).join('\n\n')
      : render(({ name }) => name)
    console.log(`\n${listing}\n\n${conditions.join(' ')}\n`)
  }

  // A slow peer is a result; a failed check, or our own side out of time, is not.
  const failures = results.filter(({ subject }) => !subject)
  for (const { name, error = 'It passed --time-limit.' } of failures) {
    console.error(`${name} failed. ${error}`)
    process.exitCode = 1
  }
  // The growth tables are for whoever changes the engine, and are not published.
  if (write && failures.length === 0 && suite !== 'growth') {
    await writeSection(suite, `${render(({ title }) => title)}\n\n${conditions.join(' ')}`)
    if (suite === 'cold') writeChart(drawChart(results, conditions))
  }
}
if (json) console.log(JSON.stringify(report, null, 2))
// Benchmarks are imported for their settings, and React's server renderer leaves a port open.
process.stdout.write('', () => process.exit())
