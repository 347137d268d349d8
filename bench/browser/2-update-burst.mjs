import { note } from '../support/client.mjs'
import { tablePage } from '../support/table-page.mjs'
import { nextTimer } from '../support/trial.mjs'

const versions = 5

export default {
  title: 'A burst of 5 updates to each of those rows',
  browser: true,
  metric: 'main-thread',
  async prepare({ scaled, keys }) {
    const count = scaled(2_000)
    const page = tablePage(count, keys)
    await page.load()

    async function pushUpdates() {
      for (let version = 1; version <= versions; version++) {
        for (let id = 0; id < count; id++)
          page.client.setQueryData(keys.byId(id), note(id, version))
        await nextTimer()
      }
    }

    return {
      operations: count * versions,
      run: () => page.show(versions, pushUpdates),
      check: () => page.expectVersion(versions),
      dispose: page.dispose,
    }
  },
}
