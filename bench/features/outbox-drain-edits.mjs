import { drainTrial } from '../support/stored-writes.mjs'

export default {
  title: 'Restore and send 10,000 stored writes with optimistic edits, against 1,000 ten times',
  target: 0.67,
  warmUps: 1,
  samples: 3,
  subject: ({ scaled }) => drainTrial(scaled(10_000), 1, { hasEdits: true }),
  baseline: ({ scaled }) => drainTrial(scaled(1000), 10, { hasEdits: true }),
}
