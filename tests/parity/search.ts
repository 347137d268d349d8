// Draws histories until one shows a difference, and shrinks it.
import fc from 'fast-check'
import { expect } from 'vitest'

const seed = Number(process.env.PARITY_SEED ?? 1)
const runs = process.env.PARITY_RUNS ? Number(process.env.PARITY_RUNS) : undefined
if (!Number.isInteger(seed) || (runs !== undefined && !(Number.isInteger(runs) && runs > 0))) {
  throw new Error('PARITY_SEED must be an integer, and PARITY_RUNS a positive one.')
}

/** A long history can take minutes to shrink, and most of it is gone in the first seconds. */
const shrinkingMs = 20_000

/** Is told of each kind of step that was compared, and each rule that applied. */
export type Count = (name: string) => void
/** Throws if the history shows a difference. */
export type Comparison<History> = (history: History, count: Count) => Promise<unknown>

/** The name of the first rule that holds, which is counted. */
export function ruleThatHolds<Args extends unknown[]>(
  rules: Record<string, (...args: Args) => boolean>,
  count: Count,
  ...args: Args
) {
  const name = Object.keys(rules).find((rule) => rules[rule]!(...args))
  if (name) count(name)
  return name
}

/** The report on the shortest history found that fails `compare`, if any does. */
export async function findDifference<History>(
  histories: fc.Arbitrary<History>,
  compare: Comparison<History>,
  settings: fc.Parameters<[History]>,
  count: Count = () => {},
) {
  let firstFailedAt = Infinity
  const property = fc.asyncProperty(histories, async (history) => {
    if (performance.now() - firstFailedAt > shrinkingMs) return
    await compare(history, count).catch((error) => {
      firstFailedAt = Math.min(firstFailedAt, performance.now())
      throw error
    })
  })
  const result = await fc.check(property, { seed: 1, ...settings })
  if (!result.failed) return undefined
  const { message } = result.errorInstance as Error
  return `PARITY_SEED=${result.seed}, run ${result.numRuns}\n${message}`
}

/** Fails the test at a difference. Returns how often each step and rule was counted. */
export async function expectNoDifference<History>(
  histories: fc.Arbitrary<History>,
  compare: Comparison<History>,
  usualRuns: number,
) {
  const tally: Record<string, number> = {}
  const count = (name: string) => void (tally[name] = (tally[name] ?? 0) + 1)
  const settings = { seed, numRuns: runs ?? usualRuns }
  const report = await findDifference(histories, compare, settings, count)
  if (process.env.PARITY_TALLY) console.table(tally)
  if (report) expect.fail(report)
  return tally
}
