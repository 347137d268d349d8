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

/** The renders that one stretch of synchronous code has asked for. */
interface RenderGroup {
  renders: Array<Task>
  run: Task
  /** A test may swap its timers in mid-stretch, and drop the turn that the group waits for. */
  timers: unknown
}

let openGroup: RenderGroup | undefined

function currentGroup(): RenderGroup {
  if (openGroup?.timers === setTimeout) return openGroup
  const close = (): void => {
    if (openGroup === group) openGroup = undefined
  }
  const run = (): void => {
    close()
    for (const render of group.renders.splice(0)) guarded(render)
  }
  const group: RenderGroup = { renders: [], run, timers: setTimeout }
  openGroup = group
  // Not `queueMicrotask`, which fake clocks replace.
  void Promise.resolve().then(close)
  return group
}

/**
 * Like `schedule`, but the renders that one stretch of synchronous code asks for share a turn:
 * React walks a list to render one row, so a turn for each row is quadratic. A later render never
 * joins them, since it would overtake the timers that were set in between.
 */
export function scheduleRender(render: Task): void {
  const group = currentGroup()
  group.renders.push(render)
  if (group.renders.length === 1) schedule(group.run)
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
  let hasChanged = false
  let isStopped = false
  let waitsIn: RenderGroup | undefined
  const deliver = (): void => {
    if (!hasChanged || isStopped) return
    hasChanged = false
    onStoreChange()
  }
  const unsubscribe = subscribe(() => {
    hasChanged = true
    // It does not rely on the turn of an earlier group, which a fake clock may have dropped.
    if (waitsIn === currentGroup()) return
    waitsIn = currentGroup()
    scheduleRender(deliver)
  })
  return () => {
    isStopped = true
    unsubscribe()
  }
}
