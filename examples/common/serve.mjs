import { createServer } from 'node:http'

/**
 * Serves an app that renders on the server. It starts a notes API too, unless NOTES_API names one.
 * `loadApp` is given the API's address, and resolves to the app's request listener.
 */
export async function serve(loadApp) {
  process.env.NODE_ENV = 'production'
  if (!process.env.NOTES_API) {
    const { startNotesServer } = await import('../server/index.js')
    process.env.NOTES_API = (await startNotesServer({ settings: { latencyMs: 800 } })).url
  }
  const server = createServer(await loadApp(process.env.NOTES_API))
  server.listen(Number(process.env.PORT ?? 4410), '127.0.0.1', () => {
    console.log(`Open http://127.0.0.1:${server.address().port}`)
  })
}
