import { allQueries, clientWithNotes } from '../support/client.mjs'
import { expectSame, range } from '../support/trial.mjs'

const groupSize = 10
const invalidations = 200

async function invalidateAmong(count, keys) {
  const groups = count / groupSize
  const client = clientWithNotes(count, (id) => keys.inGroup(id % groups, id))
  const invalidate = (group) => client.invalidateQueries({ queryKey: keys.group(group) })
  // The first four filters of a shape build its index, which workloads/invalidate includes.
  for (const _ of range(4)) await invalidate(invalidations)
  return {
    run: () => Promise.all(range(invalidations).map(invalidate)),
    check() {
      const { length } = allQueries(client).filter((query) => query.state.isInvalidated)
      expectSame('invalidated queries', length, (invalidations + 1) * groupSize)
    },
    dispose: () => client.clear(),
  }
}

export default {
  title: '200 invalidations once the index is built, among 200,000 queries, against among 20,000',
  label: 'Invalidate again',
  target: 0.5,
  subject: ({ keys }) => invalidateAmong(200_000, keys),
  baseline: ({ keys }) => invalidateAmong(20_000, keys),
}
