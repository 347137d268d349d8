import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'

/** Browsers call their makers whatever their flags say. Those calls come here, and go no further. */
export async function startDeadEndProxy() {
  const server = createServer((_request, response) => response.writeHead(403).end())
  server.on('connect', (_request, socket) => socket.destroy())
  await once(server.listen(0, '127.0.0.1'), 'listening')

  return {
    port: (server.address() as AddressInfo).port,
    close() {
      server.closeAllConnections()
      server.close()
    },
  }
}
