import { allQueries, clientWithNotes } from '../support/client.mjs'
import { expectSame } from '../support/trial.mjs'

const groupSize = 10

export default {
  title: '200 invalidations of 10 queries each, among 20,000',
  label: 'Invalidate',
  target: 100,
  prepare({ scaled, keys }) {
    const groups = scaled(2_000)
    const invalidations = Math.min(200, groups)
    const stride = Math.floor(groups / invalidations)
    const client = clientWithNotes(groups * groupSize, (id) => keys.inGroup(id % groups, id))
    return {
      operations: invalidations,
      async run() {
        for (let index = 0; index < invalidations; index++) {
          await client.invalidateQueries({ queryKey: keys.group(index * stride) })
        }
      },
      check() {
        const invalidated = allQueries(client).filter((query) => query.state.isInvalidated)
        expectSame('invalidated queries', invalidated.length, invalidations * groupSize)
      },
      dispose: () => client.clear(),
    }
  },
}
