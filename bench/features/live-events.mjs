import * as peer from '@tanstack/react-query'
import { live, QueryClient, useQuery } from 'freshet-query/react'
import { note, staleTime } from '../support/client.mjs'
import { rowList } from '../support/row-list.mjs'
import { expectSame, nextTimer, range } from '../support/trial.mjs'

const rowCount = 2_000
const queryKey = ['rows']
const query = { queryKey, queryFn: async () => range(rowCount).map((id) => note(id)), staleTime }

/** Runs in a worker. As from a socket, each event is text, and a task of its own for the page. */
function sendEvents({ data: { count, perSecond, rows } }) {
  const start = performance.now()
  let sent = 0
  const timer = setInterval(() => {
    const due = Math.min(count, ((performance.now() - start) * perSecond) / 1000)
    while (sent < due) postMessage(JSON.stringify({ id: sent % rows, version: ++sent }))
    if (sent === count) clearInterval(timer)
  }, 4)
}

function withEvent({ data }) {
  const event = JSON.parse(data)
  return (rows) => rows.map((row) => (row.id === event.id ? { ...row, ...event } : row))
}

/** `listen` gets the socket, and gives a list that follows it. */
async function followEvents(count, listen) {
  const script = new Blob([`onmessage = ${sendEvents}`], { type: 'text/javascript' })
  const socket = new Worker(URL.createObjectURL(script))
  const list = listen(socket)
  await list.load()
  return {
    async run() {
      socket.postMessage({ count, perSecond: 5_000, rows: rowCount })
      await list.until((rows) => rows[(count - 1) % rowCount].version === count)
      await new Promise(requestAnimationFrame).then(nextTimer)
    },
    check() {
      const versions = range(rowCount).fill(0)
      for (const sent of range(count)) versions[sent % rowCount] = sent + 1
      const current = list.texts().filter((text, id) => text === `${id}: ${versions[id]}`)
      expectSame('rows with their last event', current.length, rowCount)
    },
    dispose() {
      socket.terminate()
      list.dispose()
    },
  }
}

export default {
  title: '5,000 events in a second into 2,000 memoised rows, against the peer with `setQueryData`',
  label: 'Live events',
  browser: true,
  metric: 'main-thread',
  target: 5,
  warmUps: 1,
  samples: 2,
  subject: ({ scaled }) =>
    followEvents(scaled(5_000), (socket) => {
      const subscribe = ({ update }) =>
        void (socket.onmessage = (event) => update(withEvent(event)))
      return rowList({ QueryClient, useQuery }, live({ ...query, subscribe }))
    }),
  baseline: ({ scaled }) =>
    followEvents(scaled(5_000), (socket) => {
      const list = rowList(peer, query)
      socket.onmessage = (event) => list.client.setQueryData(queryKey, withEvent(event))
      return list
    }),
}
