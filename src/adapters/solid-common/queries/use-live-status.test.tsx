import { useLiveStatus, useQueries, useQuery } from 'freshet-query/solid'
import { createSignal } from 'solid-js'
import { expect, it } from 'vitest'
import { liveRooms } from '../../common/testing/live-room.js'
import { pass, show } from '../testing/show.js'

it.for([
  ['useQuery', (read) => [useQuery(read)]],
  ['useQueries', (read) => useQueries(() => ({ queries: [read()] }))],
])('%s shows events, and the status follows the connection and the key', async ([, useRooms]) => {
  const { room, connections, say, drop } = liveRooms()
  const [id, setId] = createSignal(1)
  const { text } = await show(() => {
    const rooms = useRooms(() => room(id()))
    const status = useLiveStatus(() => ['room', id()])
    return <>{`${rooms[0].data} ${status()}`}</>
  })
  await pass(10)
  say(1, 'hello')
  await pass(10)
  expect(text()).toBe('room 1 hello open')
  drop(1)
  await pass(10)
  expect(text()).toBe('room 1 hello retrying')
  setId(2)
  await pass(10)
  expect([text(), ...connections.keys()]).toEqual(['room 2 open', 2])
})
