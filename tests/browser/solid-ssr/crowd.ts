// Renders the page for 1,000 users at once, in a process of its own, and prints what it finds.
import { setImmediate as nextTurn } from 'node:timers/promises'
import { render } from './server.js'

const found = { correct: 0, timers: 0, observers: 0, clientsAlive: 0 }
const clients = []

async function renderFor(index) {
  const user = `user-${index}-`
  async function load(path) {
    for (let turn = (index + path.length) % 4; turn >= 0; turn--) await nextTurn()
    const record = { id: user, title: user, name: user, folder: 'own' }
    return path === '/folders' ? [record] : record
  }

  let html = ''
  const client = await render(load, (chunk) => (html += chunk))
  const isOwn = html.match(/user-\d+-/g).every((name) => name === user)
  if (isOwn && html.replaceAll(/<!--.*?-->/g, '').includes(`${user} in ${user}`)) found.correct++
  for (const query of client.getQueryCache().getAll()) found.observers += query.getObserversCount()
  clients.push(new WeakRef(client))
}

await Promise.all(Array.from({ length: 1000 }, (_, index) => renderFor(index)))
await new Promise((resolve) => setTimeout(resolve))
await nextTurn()
gc()

found.timers = process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length
found.clientsAlive = clients.filter((client) => client.deref()).length
console.log(JSON.stringify(found))
