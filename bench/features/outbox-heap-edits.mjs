import { heapTrial } from '../support/stored-writes.mjs'

export default {
  title: 'Heap for each of 10,000 waiting writes with optimistic edits, against each of 1,000',
  metric: 'heap',
  target: 0.67,
  warmUps: 1,
  samples: 3,
  subject: ({ scaled }) => heapTrial(scaled(10_000), { hasEdits: true }),
  baseline: ({ scaled }) => heapTrial(scaled(1000), { hasEdits: true }),
}
