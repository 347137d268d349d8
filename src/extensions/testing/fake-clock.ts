import { afterEach, beforeEach, vi } from 'vitest'

/** Runs each test of the file under fake timers. */
export function useFakeClock(): void {
  beforeEach(() => void vi.useFakeTimers())
  afterEach(() => {
    vi.useRealTimers()
    vi.restoreAllMocks()
    vi.unstubAllGlobals()
  })
}

/** Lets `ms` pass, and with it everything that is ready to run. */
export async function pass(ms = 0): Promise<void> {
  await vi.advanceTimersByTimeAsync(ms)
}

/** Gathers what the library reports, in place of printing it. */
export function gatherReports(): unknown[] {
  const reports: unknown[] = []
  vi.stubGlobal('reportError', (error: unknown) => reports.push(error))
  return reports
}
