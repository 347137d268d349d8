import * as peer from '@tanstack/query-core'
import { live, noop, QueryClient, QueryObserver, shareAcrossTabs } from 'freshet-query'
import { expectSame, nextTimer, range } from '../support/trial.mjs'

const tabCount = 5
const queryKey = ['room']

/** Each client stands for a tab, with the browser's own locks and channels between them. */
function hearInEveryTab(openTab) {
  const connections = new Set()
  let text = 'before'
  let tabs
  const connect = (listener) => {
    connections.add(listener)
    return () => connections.delete(listener)
  }
  const showing = () => tabs.filter(({ client }) => client.getQueryData(queryKey) === text).length
  const isQuiet = () => connections.size > 0 && tabs.every(({ client }) => !client.isFetching())
  return {
    async run() {
      tabs = range(tabCount).map(() => openTab({ queryKey, queryFn: async () => text }, connect))
      while (!isQuiet()) await nextTimer()
      text = 'after'
      for (const listener of connections) listener(text)
      while (showing() < tabCount) await nextTimer()
      return connections.size
    },
    check: () => expectSame('tabs that show the event', showing(), tabCount),
    dispose: () => tabs.forEach(({ client }) => client.clear()),
  }
}

export default {
  title: '5 tabs follow one live query, against the peer with a socket in each',
  browser: true,
  metric: 'count',
  unit: 'connections',
  target: 5,
  warmUps: 0,
  samples: 1,
  subject: () =>
    hearInEveryTab((query, connect) => {
      const client = new QueryClient()
      const subscribe = ({ update }) => connect((text) => update(() => text))
      shareAcrossTabs(client, { name: 'bench' })
      new QueryObserver(client, live({ ...query, subscribe })).subscribe(noop)
      return { client }
    }),
  baseline: () =>
    hearInEveryTab((query, connect) => {
      const client = new peer.QueryClient()
      new peer.QueryObserver(client, query).subscribe(noop)
      connect((text) => client.setQueryData(queryKey, text))
      return { client }
    }),
}
