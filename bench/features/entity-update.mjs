import { updateAmong } from '../support/entity-updates.mjs'

export default {
  title:
    '10,000 updates of 20 entities, with 5 holders each, among 10,000 queries, against among 100',
  label: 'Entity update',
  target: 0.5,
  subject: ({ scaled, keys }) => updateAmong(scaled(10_000), keys, 20),
  baseline: ({ keys }) => updateAmong(100, keys),
}
