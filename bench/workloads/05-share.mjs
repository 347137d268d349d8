import { QueryClient } from 'freshet-query'
import { expectSame, range } from '../support/trial.mjs'

const row = (id) => ({
  id,
  title: `Note ${id}`,
  owner: { id: id % 50, team: 'Design' },
  tags: ['draft', 'shared'],
})

export default {
  title: 'Replace a list of 10,000 nested rows in which one changed',
  label: 'Share structure',
  target: 1.5,
  // One replacement takes only milliseconds.
  warmUps: 5,
  samples: 9,
  prepare({ scaled, keys }) {
    const ids = range(scaled(10_000))
    const changed = Math.floor(ids.length / 2)
    const client = new QueryClient()
    const reply = () => JSON.parse(JSON.stringify(ids.map(row)))
    const before = client.setQueryData(keys.byId(0), reply())
    const next = reply()
    next[changed].owner.team = 'Support'
    return {
      operations: ids.length,
      run: () => client.setQueryData(keys.byId(0), next),
      check(after) {
        expectSame('new rows', ids.filter((id) => after[id] !== before[id]).length, 1)
        expectSame('the changed field', after[changed].owner.team, 'Support')
        expectSame('the tags beside it', after[changed].tags, before[changed].tags)
      },
      dispose: () => client.clear(),
    }
  },
}
