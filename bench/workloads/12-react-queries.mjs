import { QueryClient, useQueries } from 'freshet-query/react'
import { createElement, useEffect } from 'react'
import { noteQuery } from '../support/client.mjs'
import { createApp } from '../support/react.mjs'
import { expectSame, range, signal } from '../support/trial.mjs'

export default {
  title: '`useQueries` over 2,000 queries with an inline `combine`, until all have loaded',
  label: 'React: useQueries',
  target: 25,
  dom: true,
  prepare({ scaled, keys }) {
    const ids = range(scaled(2_000))
    const app = createApp(new QueryClient())
    const loaded = signal()

    function List() {
      const { notes, isPending } = useQueries({
        queries: ids.map((id) => noteQuery(keys.byId(id), id)),
        combine: (results) => ({
          notes: results.map((result) => result.data),
          isPending: results.some((result) => result.isPending),
        }),
      })
      useEffect(() => {
        if (!isPending) loaded.resolve(notes)
      }, [notes, isPending])
      return null
    }

    return {
      operations: ids.length,
      run() {
        app.render(createElement(List))
        return loaded.promise
      },
      check: (notes) =>
        expectSame('loaded notes', ids.filter((id) => notes[id]?.id === id).length, ids.length),
      dispose: app.dispose,
    }
  },
}
