// Usage: node main.js [folder of a built app]
import { fileURLToPath } from 'node:url'
import { startNotesServer } from './index.js'

const [staticDir] = process.argv.slice(2)
const { PORT = '4400', NOTES_DATABASE } = process.env

try {
  const { url } = await startNotesServer({
    port: Number(PORT),
    database: NOTES_DATABASE ?? fileURLToPath(new URL('notes.sqlite', import.meta.url)),
    staticDir,
    settings: { latencyMs: 300 },
  })
  console.log(staticDir ? `Open ${url}` : `The notes API is at ${url}/api`)
  // Without a handler, a signal could end the process inside a write and leave the file locked.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit())
} catch (error) {
  console.error(error instanceof Error ? error.message : error)
  process.exitCode = 1
}
