import { QueryObserver } from 'freshet-query'
import { clientWithNotes, countObservers, note, noteQuery } from '../support/client.mjs'
import { expectSame, nextTimer, range } from '../support/trial.mjs'

export default {
  title: '10,000 observers on one key: subscribe, one write, unsubscribe',
  label: 'Observers on one key',
  target: 5,
  prepare({ scaled, keys }) {
    const observers = range(scaled(10_000))
    const client = clientWithNotes(1, keys.byId)
    let delivered = 0
    const subscribe = () =>
      new QueryObserver(client, noteQuery(keys.byId(0), 0)).subscribe(({ data }) => {
        if (data.version === 1) delivered++
      })
    return {
      operations: observers.length,
      async run() {
        const stops = observers.map(subscribe)
        client.setQueryData(keys.byId(0), note(0, 1))
        await nextTimer()
        for (const stop of stops) stop()
      },
      check() {
        expectSame('observers that saw the write', delivered, observers.length)
        expectSame('observers left', countObservers(client), 0)
      },
      dispose: () => client.clear(),
    }
  },
}
