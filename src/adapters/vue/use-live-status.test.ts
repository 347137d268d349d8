import { useLiveStatus, useQueries, useQuery } from 'freshet-query/vue'
import { expect, test } from 'vitest'
import { ref } from 'vue'
import { pass, useFakeTime } from '../common/testing/fake-time.js'
import { liveRooms } from '../common/testing/live-room.js'
import { mount } from './testing/mount.js'

useFakeTime()

test.for([
  ['useQuery', useQuery, (query) => query.data.value],
  ['useQueries', (read) => useQueries({ queries: () => [read()] }), (list) => list.value[0].data],
])(
  '%s shows events, and the status follows the connection and the key',
  async ([, useRoom, dataOf]) => {
    const { room, connections, say, drop } = liveRooms()
    const id = ref(1)
    const { text } = mount(() => [useRoom(() => room(id.value)), useLiveStatus(['room', id])], {
      render: ([query, status]) => `${dataOf(query)} ${status.value}`,
    })
    await pass()
    say(1, 'hello')
    await pass()
    expect(text()).toBe('room 1 hello open')
    drop(1)
    await pass()
    expect(text()).toBe('room 1 hello retrying')
    id.value = 2
    await pass()
    expect([text(), ...connections.keys()]).toEqual(['room 2 open', 2])
  },
)
