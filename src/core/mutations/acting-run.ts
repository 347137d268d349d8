import type { MutationRun } from './mutation-run.js'

// It is set only while synchronous code runs, so no request can see another's.
let acting: MutationRun | undefined

/** The mutation whose callback is running at this moment, up to that callback's first `await`. */
export function actingRun(): MutationRun | undefined {
  return acting
}

export function actAs<Result>(run: MutationRun, step: () => Result): Result {
  const outer = acting
  acting = run
  try {
    return step()
  } finally {
    acting = outer
  }
}
