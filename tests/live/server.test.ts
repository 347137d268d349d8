import { once } from 'node:events'
import { beforeEach, describe, expect, it, onTestFinished } from 'vitest'
import { WebSocket } from 'ws'
import { takeReports, until, useBrowser } from '../persist/browser.js'
import { startRoomServer } from './room-server.js'
import { openTab } from './tab.js'

useBrowser()

let server: Awaited<ReturnType<typeof startRoomServer>>
beforeEach(async () => void (server = await startRoomServer()))

const withEvent = (event: string) => (messages) => {
  const message = JSON.parse(event)
  const text = message.text.trim()
  return messages.some(({ id }) => id === message.id)
    ? messages
    : [...messages, { ...message, text }]
}

const transports = {
  async *'server-sent events'({ signal, invalidate }) {
    const { body } = await fetch(`${server.url}/events`, { signal })
    invalidate()
    let rest = ''
    for await (const chunk of body!.pipeThrough(new TextDecoderStream())) {
      const blocks = (rest + chunk).split('\n\n')
      rest = blocks.pop()!
      for (const block of blocks) if (block.startsWith('data: ')) yield withEvent(block.slice(6))
    }
  },

  async 'a WebSocket'({ update, fail, signal }) {
    const socket = new WebSocket(server.url)
    signal.addEventListener('abort', () => socket.close())
    socket.on('message', (event) => update(withEvent(String(event))))
    socket.on('error', fail).on('close', fail)
    await once(socket, 'open')
  },
}

describe.for(Object.entries(transports))('over %s', ([, subscribe]) => {
  const queryFn = () => fetch(`${server.url}/messages`).then((response) => response.json())

  async function openTabs(count: number) {
    onTestFinished(server.kill)
    const tabs = Array.from({ length: count }, () => openTab({ queryFn, subscribe }))
    await until(() => {
      expect(server.connections()).toBe(1)
      for (const tab of tabs) expect([tab.status(), tab.data()]).toEqual(['open', []])
    })
    return tabs
  }

  const shows = (tabs, ...texts: string[]) =>
    until(() => tabs.forEach((tab) => expect(tab.data().map(({ text }) => text)).toEqual(texts)))

  it('keeps the data while the server is dead, and then shows what it missed', async () => {
    const tabs = await openTabs(2)
    server.say('before')
    await shows(tabs, 'before')
    await server.kill()
    await until(() => expect(tabs.map((tab) => tab.status())).toEqual(['retrying', 'retrying']))
    server.say('missed')
    await shows(tabs, 'before')
    await server.restart()
    await shows(tabs, 'before', 'missed')
    await until(() => expect(server.connections()).toBe(1))
    server.say('after')
    await shows(tabs, 'before', 'missed', 'after')
  })

  it('reports a malformed event and an updater that throws, and goes on', async () => {
    const tabs = await openTabs(1)
    server.say('before')
    server.send('{ no JSON')
    server.send('{ "id": 7 }')
    server.say('after')
    const reports: string[] = []
    await until(() => expect(reports.push(...takeReports())).toBe(2))
    await shows(tabs, 'before', 'after')
    expect(reports[0]).toContain('an event for ["room"] was passed over')
    expect([tabs[0].status(), server.connections()]).toEqual(['open', 1])
  })

  it('holds one connection for five tabs, and hands it on as each leaves', async () => {
    const tabs = await openTabs(5)
    const said: string[] = []
    while (tabs.length > 1) {
      tabs.shift()!.leave()
      said.push(`to ${tabs.length} tabs`)
      server.say(said.at(-1)!)
      await shows(tabs, ...said)
      await until(() => expect(server.connections()).toBe(1))
    }
    tabs[0].leave()
    await until(() => expect(server.connections()).toBe(0))
  })
})
