import { input } from '@angular/core'
import { injectLiveStatus, injectQueries, injectQuery } from 'freshet-query/angular'
import { expect, it } from 'vitest'
import { liveRooms } from '../../common/testing/live-room.js'
import { setUpApp, show } from '../testing/stage.js'

it.for([
  ['injectQuery', injectQuery, 'room.data()'],
  ['injectQueries', (read) => injectQueries(() => ({ queries: [read()] })), 'room()[0].data()'],
])(
  '%s shows events, and the status follows the connection and the key',
  async ([, injectRoom, data]) => {
    const { room, connections, say, drop } = liveRooms()
    setUpApp()
    class Room {
      id = input.required()
      room = injectRoom(() => room(this.id()))
      status = injectLiveStatus(() => ['room', this.id()])
    }
    const { fixture, text } = show(`{{ ${data} }} {{ status() }}`, Room, { id: 1 })
    await fixture.whenStable()
    say(1, 'hello')
    await expect.poll(text).toBe('room 1 hello open')
    drop(1)
    await fixture.whenStable()
    expect(text()).toBe('room 1 hello retrying')
    fixture.componentRef.setInput('id', 2)
    await expect.poll(() => [text(), ...connections.keys()]).toEqual(['room 2 open', 2])
  },
)
