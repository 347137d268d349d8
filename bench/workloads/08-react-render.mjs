import { countObservers } from '../support/client.mjs'
import { silentRows } from '../support/silent-rows.mjs'
import { expectSame, nextTimer, range } from '../support/trial.mjs'

const passes = 10

export default {
  title: 'Render those components again with nothing changed, 10 times',
  label: 'React: render again',
  target: 3.5,
  dom: true,
  async prepare({ scaled, keys }) {
    const count = scaled(2_000)
    const { client, app, tally, elements } = silentRows(count, keys)
    app.render(elements())
    await nextTimer()
    tally.rendersWithData = 0
    // React skips an element that it has seen, so each pass has its own.
    const lists = range(passes).map(elements)
    return {
      operations: count * passes,
      async run() {
        for (const rows of lists) app.render(rows)
        await nextTimer()
      },
      check() {
        expectSame('renders with data', tally.rendersWithData, count * passes)
        expectSame('observers', countObservers(client), count)
      },
      dispose: app.dispose,
    }
  },
}
