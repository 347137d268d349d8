// Serves the built app. It starts a notes API too, unless NOTES_API names one.
import { createServer } from 'node:http'

process.env.NODE_ENV = 'production'
if (!process.env.NOTES_API) {
  const { startNotesServer } = await import('../server/index.js')
  process.env.NOTES_API = (await startNotesServer({ settings: { latencyMs: 800 } })).url
}

const { reactServer } = await import('@lazarv/react-server/node')
const { middlewares } = await reactServer()
const server = createServer(middlewares)
server.listen(Number(process.env.PORT ?? 4411), '127.0.0.1', () => {
  console.log(`Open http://127.0.0.1:${server.address().port}`)
})
