// The clock, the window's state and the process, as each history finds them.
import { vi } from 'vitest'
import type { Engine } from './log.js'

const timers = ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] as const
const processEvents = ['unhandledRejection', 'uncaughtException'] as const

/** Drops the timers that are pending, as the end of a test does, and starts a new clock at `now`. */
export function replaceClock(now: number) {
  vi.useRealTimers()
  vi.useFakeTimers({ now, toFake: [...timers, 'Date'] })
}

/** Runs `play` on a fake clock. Errors that reach the process meanwhile go to its `uncaught` list. */
export async function onPlatform<Result>(
  engine: Engine,
  play: (uncaught: unknown[]) => Promise<Result>,
) {
  replaceClock(100_000)
  engine.environmentManager.setIsServer(() => false)
  engine.focusManager.setFocused(true)
  engine.onlineManager.setOnline(true)

  const uncaught: unknown[] = []
  const emitter: NodeJS.EventEmitter = process
  const runnerListeners = processEvents.map((name) => [name, emitter.listeners(name)] as const)
  for (const name of processEvents) {
    emitter.removeAllListeners(name).on(name, (error) => uncaught.push(error))
  }
  try {
    return await play(uncaught)
  } finally {
    await advance(1, uncaught)
    vi.useRealTimers()
    for (const [name, listeners] of runnerListeners) {
      emitter.removeAllListeners(name)
      for (const listener of listeners) emitter.on(name, listener as () => void)
    }
  }
}

/** Moves the clock. It rethrows what a timer throws, where a real one would tell the process. */
export const advance = (ms: number, uncaught: unknown[]) =>
  vi.advanceTimersByTimeAsync(ms).catch((error) => uncaught.push(error))

/** Numbers the microtasks that follow, as a chain of an app's own promises would see them. */
export function countMicrotasks() {
  let count = 0
  const next = () => {
    if (++count < 60) void Promise.resolve().then(next)
  }
  void Promise.resolve().then(next)
  return () => (count < 60 ? `microtask ${count}` : 'a later task')
}
