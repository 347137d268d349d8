import { keys } from './keys.mjs'
import { stores } from './stores.mjs'
import { loadLibrary, readTwice, visit } from './visits.mjs'

/** Stores every key in every way with the build in `folder`, and notes what that build reads back. */
export async function recordStorage(folder) {
  const library = await loadLibrary(folder)
  const cases = []
  for (const [store, { write, read }] of Object.entries(stores)) {
    for (const [key, value] of Object.entries(keys)) {
      const { contents } = await visit(library, undefined, (app) => write(app, value))
      const opened = await readTwice(library, contents, (app) => read(app, value))
      if (opened.first) cases.push({ store, key, contents, opened })
      else console.log(`Left out, since the release cannot open it either: ${store} under ${key}`)
    }
  }
  return { recordedAt: Date.now(), cases }
}
