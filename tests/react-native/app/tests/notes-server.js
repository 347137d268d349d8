import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'

/** Gives each test a server that lists titles, and adds one that is posted. */
export function serveNotes() {
  const state = {}
  const server = createServer(async (request, response) => {
    if (request.method === 'POST') state.titles.push(await text(request))
    response.setHeader('Content-Type', 'application/json').end(JSON.stringify(state.titles))
  })
  beforeEach(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening')
    Object.assign(state, { titles: ['Heron'], url: `http://127.0.0.1:${server.address().port}` })
  })
  afterEach(() => {
    server.close()
    server.closeAllConnections()
  })
  return state
}
