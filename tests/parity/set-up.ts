import { beforeAll } from 'vitest'

// Histories misuse the API too, and both libraries then warn. A spy would keep every call.
beforeAll(() => {
  const { error, warn } = console
  console.error = console.warn = () => {}
  return () => void Object.assign(console, { error, warn })
})
