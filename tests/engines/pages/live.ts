// A live room and a far-off link, as `window.app`. The address names the room's server and a transport.
import {
  live,
  LiveStatusObserver,
  prefetchOnIntent,
  QueryClient,
  QueryObserver,
  shareAcrossTabs,
} from 'freshet-query'

const search = new URLSearchParams(location.search)
const server = search.get('server')!
const client = new QueryClient()

function connect() {
  if (search.get('over') === 'events') return new EventSource(`${server}/events`)
  return new WebSocket(server.replace('http', 'ws'))
}

const room = live({
  queryKey: ['room'],
  queryFn: () => fetch(`${server}/messages`).then((response) => response.json()),
  async subscribe({ update, fail, signal }) {
    const source = connect()
    signal.addEventListener('abort', () => source.close())
    source.addEventListener('error', fail)
    source.addEventListener('close', fail)
    source.onmessage = ({ data }) => {
      const message = JSON.parse(data)
      update((messages) => [...messages.filter(({ id }) => id !== message.id), message])
    }
    await new Promise((resolve) => (source.onopen = resolve))
  },
})

const link = document.createElement('a')
const foldersQuery = {
  queryKey: ['folders'],
  queryFn: () => fetch('/api/folders').then((response) => response.json()),
}

const app = {
  enter() {
    shareAcrossTabs(client, { name: 'room' })
    new QueryObserver(client, room).subscribe(() => {})
  },
  shown() {
    const texts = client.getQueryData(room.queryKey)?.map(({ text }) => text)
    return `${new LiveStatusObserver(client, room).getCurrentResult()}: ${texts}`
  },
  link,
  /** Sets the link up anew, as React does with an inline ref. Resolves once the browser has looked. */
  async renderLink() {
    if (!link.isConnected) {
      link.textContent = 'Folders'
      link.style.cssText = 'display: block; margin-top: 300vh'
      document.body.append(link)
    }
    app.stopPrefetching()
    app.stopPrefetching = prefetchOnIntent(link, client, foldersQuery, { when: 'visible' })
    await new Promise((resolve) => new IntersectionObserver(resolve).observe(link))
    return client.isFetching()
  },
  stopPrefetching() {},
  folders: () => client.getQueryData(foldersQuery.queryKey),
}

Object.assign(window, { app })
