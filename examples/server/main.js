// Usage: node main.js [--accounts] [folder of a built app]
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { startNotesServer } from './index.js'

const { PORT = '4400', NOTES_DATABASE } = process.env

try {
  const { values, positionals } = parseArgs({
    options: { accounts: { type: 'boolean' } },
    allowPositionals: true,
  })
  const [staticDir] = positionals
  const { url } = await startNotesServer({
    port: Number(PORT),
    database: NOTES_DATABASE ?? fileURLToPath(new URL('notes.sqlite', import.meta.url)),
    staticDir,
    accounts: values.accounts ? {} : undefined,
    settings: { latencyMs: 300 },
  })
  console.log(staticDir ? `Open ${url}` : `The notes API is at ${url}/api`)
  // Without a handler, a signal could end the process inside a write and leave the file locked.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit())
} catch (error) {
  console.error(error instanceof Error ? error.message : error)
  process.exitCode = 1
}
