import { parseArgs } from 'node:util'
import { keyShapes } from '../support/keys.mjs'

export const usage = `Usage: npm run bench -- [name...] [options]

Runs bench/workloads and bench/features. A name keeps the benchmarks whose name contains it.

  --apps           run bench/apps, which are like real apps, instead
  --rivals         run bench/rivals, beside SWR and RTK Query, instead
  --browser        run bench/browser, in Chromium, instead
  --growth         the cost of one operation at 1x and 10x, with each key shape, instead
  --cold           the workloads, each trial after a full garbage collection, instead
  --all            run all of these
  --rounds N       processes for each side (5; with --growth or --profile, 1)
  --scale N        multiply the sizes by N (1)
  --keys SHAPE     ${Object.keys(keyShapes).join(' or ')} (plain)
  --time-limit N   stop a process after N seconds (120; with --growth, 60)
  --cpu-time       measure CPU time instead of elapsed time, for a busy machine
  --profile        list our functions with the most self time
  --json           print the results as JSON
  --write          update docs/performance.md and its chart`

function positiveNumber(values, name, fallback) {
  if (values[name] === undefined) return fallback
  const value = Number(values[name])
  if (value > 0 && Number.isFinite(value)) return value
  throw new Error(`--${name} takes a number above 0, not "${values[name]}".`)
}

export function parseOptions(args) {
  const ofType = (type, names) => Object.fromEntries(names.map((name) => [name, { type }]))
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      ...ofType('string', ['rounds', 'scale', 'keys', 'time-limit']),
      ...ofType('boolean', [
        'apps',
        'rivals',
        'browser',
        'growth',
        'cold',
        'all',
        'cpu-time',
        'profile',
      ]),
      ...ofType('boolean', ['json', 'write', 'help']),
    },
  })
  const { keys = 'plain', all, profile, json, write, help } = values
  const scale = positiveNumber(values, 'scale', 1)
  if (!Object.hasOwn(keyShapes, keys)) {
    throw new Error(`--keys takes ${Object.keys(keyShapes).join(' or ')}, not "${keys}".`)
  }
  if (write && (scale !== 1 || keys !== 'plain' || profile)) {
    throw new Error(
      'The docs hold the standard run: drop --scale, --keys and --profile to --write.',
    )
  }
  if (profile && (all || values.browser || values.growth)) {
    throw new Error('--profile works on one run in Node: drop --all, --browser and --growth.')
  }

  const chosen = ['apps', 'rivals', 'browser', 'growth', 'cold'].filter(
    (suite) => all || values[suite],
  )
  const suites = all || chosen.length === 0 ? ['workloads', 'features', ...chosen] : chosen
  const measuringFor = (suite) => ({
    scale,
    keys,
    profile,
    isCold: suite === 'cold',
    cpuTime: values['cpu-time'],
    rounds: Math.ceil(positiveNumber(values, 'rounds', profile || suite === 'growth' ? 1 : 5)),
    timeLimit: positiveNumber(values, 'time-limit', suite === 'growth' ? 60 : 120),
  })
  return {
    names: positionals,
    suites: suites.map((suite) => ({ suite, measuring: measuringFor(suite) })),
    json,
    write,
    help,
  }
}
