import type { Changes } from '../files/changes.js'

/** All that a command will do, worked out before anything is written. */
export interface Plan {
  changes: Changes
  /** The changes in words, a line each. */
  summary: string[]
  /** What the user does afterwards. */
  nextSteps: string[]
}
