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
/** This one outlasts a batch, but a server's components subscribe to nothing. */
const renders: Array<Task> = []

const runRenders = (): void => renders.splice(0).forEach((render) => guarded(render))

export function batch<Result>(work: () => Result): Result {
  depth++
  try {
    return work()
  } finally {
    if (depth === 1) while (closing.length) guarded(closing.shift()!)
    if (!--depth && scheduled.length) {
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

/**
 * Like `schedule`, but the first of these to come due takes all the others along. React walks a
 * list to render one row, so a turn for each row is quadratic. Each call still asks for a turn,
 * since a test's fake clock may drop one.
 */
export function scheduleRender(task: Task): void {
  renders.push(task)
  schedule(runRenders)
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

/** Subscribes to a store so that any number of changes make one scheduled `onStoreChange`. */
export function subscribeToSnapshot(
  subscribe: (listener: () => void) => () => void,
  onStoreChange: () => void,
): () => void {
  let isWaiting = false
  let isStopped = false
  const unsubscribe = subscribe(() => {
    if (isWaiting) return
    isWaiting = true
    scheduleRender(() => {
      isWaiting = false
      if (!isStopped) onStoreChange()
    })
  })
  return () => {
    isStopped = true
    unsubscribe()
  }
}
