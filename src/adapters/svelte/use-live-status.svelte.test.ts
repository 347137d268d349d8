import { createQueries, createQuery, useLiveStatus } from 'freshet-query/svelte'
import { expect, test } from 'vitest'
import { pass, useFakeTime } from '../common/testing/fake-time.js'
import { liveRooms } from '../common/testing/live-room.js'
import { mount } from './testing/mount.svelte.js'

useFakeTime()

test.for([
  ['createQuery', (read) => [createQuery(read)]],
  ['createQueries', (read) => createQueries(() => ({ queries: [read()] }))],
])(
  '%s shows events, and the status follows the connection and the key',
  async ([, createRooms]) => {
    const { room, connections, say, drop } = liveRooms()
    let id = $state(1)
    const { text } = mount(() => [createRooms(() => room(id)), useLiveStatus(() => ['room', id])], {
      render: ([rooms, status]) => `${rooms[0].data} ${status.current}`,
    })
    await pass()
    say(1, 'hello')
    await pass()
    expect(text()).toBe('room 1 hello open')
    drop(1)
    await pass()
    expect(text()).toBe('room 1 hello retrying')
    id = 2
    await pass()
    expect([text(), ...connections.keys()]).toEqual(['room 2 open', 2])
  },
)
