import * as freshet from 'freshet-query/lit'
import { createQueriesController, createQueryController, useLiveStatus } from 'freshet-query/lit'
import { expect, it } from 'vitest'
import { liveRooms } from '../common/testing/live-room.js'
import { hostOf, pass, stageFor } from './testing/stage.js'

const asList = (host, read) => createQueriesController(host, () => ({ queries: [read()] }))

it.for([
  ['createQueryController', createQueryController],
  ['createQueriesController', asList],
])(
  '%s shows events, and the status follows the connection and the key',
  async ([, createRooms]) => {
    const { room, connections, say, drop } = liveRooms()
    const host = hostOf((element) => {
      const rooms = createRooms(element, () => room(element.n))
      const status = useLiveStatus(element, () => ['room', element.n])
      return () => `${[rooms()].flat()[0].data} ${status()}`
    }, String)
    const text = () => host.shown
    await stageFor(freshet).provide(host)
    await pass(10)
    say(1, 'hello')
    await pass(10)
    expect(text()).toBe('room 1 hello open')
    drop(1)
    await pass(10)
    expect(text()).toBe('room 1 hello retrying')
    host.n = 2
    await pass(10)
    expect([text(), ...connections.keys()]).toEqual(['room 2 open', 2])
  },
)
