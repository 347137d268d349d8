// Serves the built app. It starts a notes API too, unless NOTES_API names one.
import { createServer } from 'node:http'

process.env.NODE_ENV = 'production'
process.env.NEXT_TELEMETRY_DISABLED = '1'
if (!process.env.NOTES_API) {
  const { startNotesServer } = await import('../server/index.js')
  process.env.NOTES_API = (await startNotesServer({ settings: { latencyMs: 800 } })).url
}

const { default: next } = await import('next')
const app = next({ dev: false })
await app.prepare()
const server = createServer(app.getRequestHandler())
server.listen(Number(process.env.PORT ?? 4410), '127.0.0.1', () => {
  console.log(`Open http://127.0.0.1:${server.address().port}`)
})
