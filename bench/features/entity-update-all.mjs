import { updateAmong } from '../support/entity-updates.mjs'

export default {
  title: '10,000 updates spread over all 2,000 entities of 10,000 queries, against all 20 of 100',
  label: 'Entity update, all',
  target: 0.5,
  subject: ({ scaled, keys }) => updateAmong(scaled(10_000), keys),
  baseline: ({ keys }) => updateAmong(100, keys),
}
