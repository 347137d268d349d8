import { once } from 'node:events'
import { createServer, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { WebSocketServer } from 'ws'

/** A chat room on loopback: `/messages`, and its events at `/events` and over a WebSocket. */
export async function startRoomServer() {
  const messages: Array<{ id: number; text: string }> = []
  const streams = new Set<ServerResponse>()
  let reads = 0

  const server = createServer((request, response) => {
    response.setHeader('access-control-allow-origin', '*')
    response.setHeader('cache-control', 'no-store')
    if (request.url === '/messages') {
      reads++
      return void response.end(JSON.stringify(messages))
    }
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write(': open\n\n')
    streams.add(response)
    response.on('close', () => streams.delete(response))
  })
  const sockets = new WebSocketServer({ server })
  const listen = (port: number) => once(server.listen(port, '127.0.0.1'), 'listening')
  await listen(0)
  const { port } = server.address() as AddressInfo

  function send(event: string) {
    for (const stream of streams) stream.write(`data: ${event}\n\n`)
    for (const socket of sockets.clients) socket.send(event)
  }

  return {
    url: `http://127.0.0.1:${port}`,
    reads: () => reads,
    connections: () => streams.size + sockets.clients.size,
    send,
    say(text: string) {
      const message = { id: messages.length + 1, text }
      messages.push(message)
      send(JSON.stringify(message))
    },
    /** Cuts every connection with no goodbye, as the death of a process does. */
    async kill() {
      if (!server.listening) return
      const closed = once(server.close(), 'close')
      for (const socket of sockets.clients) socket.terminate()
      server.closeAllConnections()
      await closed
    },
    restart: () => listen(port),
  }
}
