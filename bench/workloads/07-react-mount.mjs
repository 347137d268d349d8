import { countObservers } from '../support/client.mjs'
import { silentRows } from '../support/silent-rows.mjs'
import { expectSame, nextTimer } from '../support/trial.mjs'

export default {
  title: 'Mount and unmount 2,000 React components, one `useQuery` each, inline options',
  label: 'React: mount',
  target: 2.5,
  dom: true,
  prepare({ scaled, keys }) {
    const count = scaled(2_000)
    const { client, app, tally, elements } = silentRows(count, keys)
    const rows = elements()
    const lastQuery = client.getQueryCache().find({ queryKey: keys.byId(count - 1) })
    return {
      operations: count,
      async run() {
        app.render(rows)
        const observersWhileMounted = lastQuery.getObserversCount()
        app.render(null)
        await nextTimer()
        return observersWhileMounted
      },
      check(observersWhileMounted) {
        expectSame('renders with data', tally.rendersWithData, count)
        expectSame('observers of a mounted row', observersWhileMounted, 1)
        expectSame('observers left', countObservers(client), 0)
      },
      dispose: app.dispose,
    }
  },
}
