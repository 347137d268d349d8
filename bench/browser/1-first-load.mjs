import { tablePage } from '../support/table-page.mjs'

export default {
  title: 'First load of 2,000 rows with a query each',
  target: 2.2,
  browser: true,
  metric: 'main-thread',
  // A visitor's first load runs on code that the engine has not optimised yet.
  warmUps: 0,
  samples: 1,
  prepare({ scaled, keys }) {
    const count = scaled(2_000)
    const page = tablePage(count, keys)
    return {
      operations: count,
      run: page.load,
      check: () => page.expectVersion(0),
      dispose: page.dispose,
    }
  },
}
