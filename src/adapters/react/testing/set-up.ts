import { cleanup } from '@testing-library/react'
import { version } from 'react'
import { afterEach, beforeEach, expect, vi } from 'vitest'

expect(version.split('.')[0]).toBe(process.env.REACT_MAJOR)
Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true })

beforeEach(() => {
  vi.useFakeTimers({ now: 1_000_000 })
})

afterEach(() => {
  cleanup()
  vi.useRealTimers()
  vi.restoreAllMocks()
})
