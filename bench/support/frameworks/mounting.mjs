import { countObservers, note, noteQuery } from '../client.mjs'
import { expectSame, nextTimer, range } from '../trial.mjs'

/**
 * A workload that mounts and unmounts components which each show a cached query. `load` gives a
 * module with the framework's `QueryClient` and `mountRows`. It is lazy, as Node cannot import them all.
 */
export const mounting = (framework, load) => ({
  title: `${framework}: mount and unmount 1,000 components with a query each, in Chromium`,
  target: 1,
  browser: true,
  metric: 'main-thread',
  warmUps: 1,
  samples: 3,
  async prepare({ scaled, keys }) {
    const { QueryClient, mountRows } = await load()
    const ids = range(scaled(1_000))
    const client = new QueryClient()
    for (const id of ids) client.setQueryData(keys.byId(id), note(id))
    const target = document.createElement('div')
    return {
      async run() {
        const unmount = await mountRows({
          client,
          ids,
          target,
          queryOf: (id) => noteQuery(keys.byId(id), id),
        })
        await nextTimer()
        const mounted = { observers: countObservers(client), text: target.textContent }
        unmount()
        await nextTimer()
        return mounted
      },
      check({ observers, text }) {
        expectSame('observers', observers, ids.length)
        expectSame('rows', text.split('A note').length - 1, ids.length)
        expectSame('observers left', countObservers(client), 0)
      },
      dispose: () => client.clear(),
    }
  },
})
