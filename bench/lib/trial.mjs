// Bundled with each benchmark, so it runs in Node and in Chromium alike.
import { keyShapes } from '../support/keys.mjs'

/** The steps of one trial. A driver calls them in order, and reads its meter around `run`. */
export function trialSteps(benchmark) {
  let trial
  let result
  return {
    async prepare({ side, scale, keys }) {
      const scaled = (size) => Math.max(1, Math.round(size * scale))
      trial = await (benchmark.prepare ?? benchmark[side])({ scaled, keys: keyShapes[keys] })
      if (!trial?.run || !trial.check) {
        throw new Error('A trial needs `run` and `check`. See bench/README.md.')
      }
      // What the set-up scheduled must not fall into the measurement.
      await new Promise((resolve) => setTimeout(resolve))
    },
    async run() {
      result = await trial.run()
    },
    async finish() {
      await trial.check(result)
      await trial.dispose?.()
      const count = benchmark.metric === 'count' ? result : undefined
      const outcome = { operations: trial.operations ?? 1, count }
      trial = result = undefined
      return outcome
    },
  }
}
