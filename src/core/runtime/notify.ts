import { guarded } from './report.js'

type Task = () => void
type Runner = (task: Task) => void

/** Runs a task in a later turn of the event loop. */
export const defaultScheduler: Runner = (task) => void setTimeout(task, 0)

const runNow: Runner = (task) => task()

let scheduler = defaultScheduler
let runOne = runNow
let runAll = runNow
let depth = 0
// These two are empty between batches, and a batch is synchronous: no request can leak into another.
const scheduled: Array<Task> = []
const closing: Array<Task> = []

export function batch<Result>(work: () => Result): Result {
  depth++
  try {
    return work()
  } finally {
    while (depth === 1 && closing.length) guarded(closing.shift()!)
    depth--
    if (depth === 0 && scheduled.length) {
      const tasks = scheduled.splice(0)
      scheduler(() => runAll(() => tasks.forEach((task) => guarded(runOne, task))))
    }
  }
}

/** Runs a task as the outermost batch ends, or at once outside a batch. */
export function atEndOfBatch(task: Task): void {
  batch(() => closing.push(task))
}

export function schedule(task: Task): void {
  batch(() => scheduled.push(task))
}

/** Groups the notifications that the UI gets, and decides when they run. */
export const notifyManager = {
  /** Runs `work`, and delivers everything that it schedules together. */
  batch,
  schedule,
  /** Wraps a function so that each call is scheduled. */
  batchCalls:
    <Args extends Array<unknown>>(callback: (...args: Args) => void) =>
    (...args: Args): void =>
      schedule(() => callback(...args)),
  /** Wraps each notification, for example in React's `act`. */
  setNotifyFunction(run: Runner): void {
    runOne = run
  },
  /** Wraps each group of notifications, for example in a framework's own batch. */
  setBatchNotifyFunction(run: Runner): void {
    runAll = run
  },
  /** Sets when notifications run: `queueMicrotask` and `requestAnimationFrame` both fit. */
  setScheduler(run: Runner): void {
    scheduler = run
  },
}
