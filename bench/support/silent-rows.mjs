import { useQuery } from 'freshet-query/react'
import { createElement } from 'react'
import { clientWithNotes, note, staleTime } from './client.mjs'
import { createApp } from './react.mjs'
import { range } from './trial.mjs'

/** Components that each read a cached query and draw nothing, so the DOM costs nothing. */
export function silentRows(count, keys) {
  const client = clientWithNotes(count, keys.byId)
  const app = createApp(client)
  const tally = { rendersWithData: 0 }

  function Row({ id }) {
    const { data } = useQuery({ queryKey: keys.byId(id), queryFn: async () => note(id), staleTime })
    if (data?.id === id) tally.rendersWithData++
    return null
  }

  const elements = () => range(count).map((id) => createElement(Row, { key: id, id }))
  return { client, app, tally, elements }
}
