// Draws histories until one shows a difference, and shrinks it.
import fc from 'fast-check'
import { expect } from 'vitest'

const seed = Number(process.env.PARITY_SEED ?? 1)
const runs = process.env.PARITY_RUNS ? Number(process.env.PARITY_RUNS) : undefined
if (!Number.isInteger(seed) || (runs !== undefined && !(Number.isInteger(runs) && runs > 0))) {
  throw new Error('PARITY_SEED must be an integer, and PARITY_RUNS a positive one.')
}

/** Is told of each kind of step that was compared, and each rule that applied. */
export type Count = (name: string) => void
/** Throws if the history shows a difference. */
export type Comparison<History> = (history: History, count: Count) => Promise<unknown>

/** The report on the shortest history found that fails `compare`, if any does. */
export async function findDifference<History>(
  histories: fc.Arbitrary<History>,
  compare: Comparison<History>,
  settings: fc.Parameters<[History]>,
  count: Count = () => {},
) {
  const property = fc.asyncProperty(histories, async (history) => {
    await compare(history, count)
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
