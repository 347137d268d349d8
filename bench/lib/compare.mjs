import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { runInBrowser } from './browser-driver.mjs'
import { bundle } from './bundle.mjs'
import { runInNode } from './node-driver.mjs'
import { spreadOf } from './statistics.mjs'

const defaults = { metric: 'time', warmUps: 3, samples: 5 }

async function load(file) {
  const { default: benchmark } = await import(pathToFileURL(file))
  if (!benchmark?.title || !(benchmark.prepare || (benchmark.subject && benchmark.baseline))) {
    throw new Error('Export a `title`, and `prepare` or both `subject` and `baseline`.')
  }
  const { prepare, subject, baseline, ...settings } = benchmark
  return { ...defaults, ...settings, isAgainstPeer: Boolean(prepare) }
}

async function writeBundle(file, outfile, options) {
  const entry = `import benchmark from ${JSON.stringify(file)}
    import { trialSteps } from './bench/lib/trial.mjs'
    export default trialSteps(benchmark)`
  const { outputFiles } = await bundle(entry, options)
  writeFileSync(outfile, outputFiles[0].contents)
}

async function runRounds(file, settings, options, folder) {
  const run = settings.browser ? runInBrowser : runInNode
  const sides = options.profile ? ['subject'] : ['subject', 'baseline']
  const clock = options.cpuTime ? 'main-thread' : 'elapsed'
  const job = {
    ...settings,
    ...options,
    metric: settings.metric === 'time' ? clock : settings.metric,
  }
  const outcomes = { subject: [], baseline: [] }
  const bundleOf = (side) => join(folder, `${side}.mjs`)
  for (const side of sides) {
    const usePeer = settings.isAgainstPeer && side === 'baseline'
    await writeBundle(file, bundleOf(side), { usePeer, minify: !options.profile })
  }
  for (let round = 0; round < options.rounds; round++) {
    // Taking turns to go first cancels a drift in the machine's speed.
    for (const side of round % 2 ? sides.toReversed() : sides) {
      if (outcomes[side].includes(undefined)) continue
      outcomes[side].push(await run({ ...job, side, bundle: bundleOf(side) }))
    }
  }
  return outcomes
}

function summarise(outcomes) {
  if (outcomes.length === 0 || outcomes.includes(undefined)) return undefined
  const { value, ...details } = outcomes[0]
  return { ...spreadOf(outcomes.map((outcome) => outcome.value)), ...details }
}

/**
 * Measures both sides of a benchmark. A side that passed the time limit is absent from the result,
 * and a benchmark that could not run, or failed its check, has an `error`.
 */
export async function compare({ name, file }, options) {
  const folder = mkdtempSync(join(tmpdir(), 'freshet-bench-'))
  const { scale, keys, timeLimit } = options
  const about = { name, title: name, scale, keys, timeLimit }
  try {
    const settings = await load(file)
    const outcomes = await runRounds(file, settings, options, folder)
    const subject = summarise(outcomes.subject)
    const baseline = summarise(outcomes.baseline)
    const ratioIn = ({ value }, round) => outcomes.baseline[round].value / value
    const ratio = subject && baseline && spreadOf(outcomes.subject.map(ratioIn))
    return { ...about, ...settings, subject, baseline, ratio }
  } catch (error) {
    return { ...about, error: error.message }
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
