import { defineConfig } from 'vitest/config'

// `npm run test:react-native`. The toolchain takes minutes, so `npm test` leaves it out.
export default defineConfig({
  test: {
    root: import.meta.dirname,
    include: ['*.test.ts'],
    reporters: 'verbose',
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
})
