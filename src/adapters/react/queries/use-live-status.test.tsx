import { useLiveStatus, useQueries, useQuery, useSuspenseQuery } from 'freshet-query/react'
import { StrictMode } from 'react'
import { expect, test } from 'vitest'
import { liveRooms } from '../../common/testing/live-room.js'
import { createStage, pass } from '../testing/stage.js'

test.for([
  ['useQuery', useQuery],
  ['useSuspenseQuery', useSuspenseQuery],
  ['useQueries', (options) => useQueries({ queries: [options] })[0]],
])('%s shows events, and the status follows the connection and the key', async ([, useRoom]) => {
  const { room, connections, say, drop } = liveRooms()
  const { show, text } = createStage()
  const Room = ({ id }) =>
    `${useRoom({ ...room(id), staleTime: 5 }).data} ${useLiveStatus(['room', id])}`
  const visit = (id) =>
    show(
      <StrictMode>
        <Room id={id} />
      </StrictMode>,
    )
  await visit(1)
  await pass(400)
  say(1, 'hello')
  await pass(5)
  expect(text()).toBe('room 1 hello open')
  drop(1)
  await pass(5)
  expect(text()).toBe('room 1 hello retrying')
  await visit(2)
  await pass(600)
  expect([text(), ...connections.keys()]).toEqual(['room 2 open', 2])
})
