import { median } from './statistics.mjs'

// A trial this long evens out its own noise, and repeats would only reach the time limit.
const longTrialMs = 5_000

/** Warms one side up, then gives the median of its samples. `meter` measures a function. */
export async function sample(steps, meter, job) {
  async function runTrial(scale, measure) {
    await steps.prepare({ ...job, scale })
    const measured = await measure(steps.run)
    const { operations, count } = await steps.finish()
    const value = job.metric === 'heap' ? measured / operations : (count ?? measured)
    return { value, operations }
  }

  for (let index = 0; index < job.warmUps; index++) {
    await runTrial(Math.min(job.scale, 1), (run) => run())
  }
  const trials = []
  while (trials.length < job.samples) {
    const start = performance.now()
    trials.push(await runTrial(job.scale, meter))
    if (performance.now() - start > longTrialMs) break
  }
  return { value: median(trials.map(({ value }) => value)), operations: trials[0].operations }
}
