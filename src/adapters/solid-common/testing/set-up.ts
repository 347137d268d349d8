import { focusManager, onlineManager } from 'freshet-query'
import { afterEach, beforeEach, expect, vi } from 'vitest'

beforeEach(() => {
  vi.useFakeTimers()
  vi.spyOn(console, 'warn')
  vi.spyOn(console, 'error')
})

// Solid's development build warns of misuse, so a warning is a fault of the adapter.
afterEach(() => {
  const printed = [console.warn, console.error].flatMap((spy) => vi.mocked(spy).mock.calls)
  vi.restoreAllMocks()
  vi.useRealTimers()
  onlineManager.setOnline(true)
  focusManager.setFocused(undefined)
  expect(printed).toEqual([])
})
