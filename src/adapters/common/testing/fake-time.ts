import { afterEach, beforeEach, vi } from 'vitest'

/** Runs each test of the calling file on a fake clock, and restores its spies afterwards. */
export function useFakeTime() {
  beforeEach(() => void vi.useFakeTimers())
  afterEach(() => {
    vi.useRealTimers()
    vi.restoreAllMocks()
  })
}

/** Lets time pass, with all the promises and renders that it sets off. */
export const pass = (ms = 10) => vi.advanceTimersByTimeAsync(ms)

/** A reply that takes 10 ms, and is a failure if it is an `Error`. */
export function reply<Value>(value: Value): Promise<Value> {
  return new Promise((resolve, reject) => {
    setTimeout(value instanceof Error ? reject : resolve, 10, value)
  })
}

/** A spy query function, whose data is its key's parts joined by a dash. */
export const echoKey = () => vi.fn(({ queryKey }) => reply(queryKey.join('-')))

export const keysAskedOf = (queryFn) => queryFn.mock.calls.map(([{ queryKey }]) => queryKey)
