import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { mountDisk } from './disk.mjs'

/** Everything that the package built in `folder` exports for storage. */
export async function loadLibrary(folder) {
  const load = (file) => import(pathToFileURL(join(folder, 'dist/esm', file)).href)
  return { ...(await load('index.js')), ...(await load('persist/index.js')) }
}

/** Opens the app with `contents` on its disk, and gives what `use` returned, and the disk after it. */
export async function visit(library, contents, use) {
  const { storage, copy } = await mountDisk(contents)
  const reports = []
  globalThis.reportError = (error) => reports.push(error.message)
  const client = new library.QueryClient()
  const result = await use({ ...library, client, storage })
  return { result, reports, contents: await copy() }
}

/** What two visits in a row get. The second shows whether the first, in migrating, lost anything. */
export async function readTwice(library, contents, read) {
  const first = await visit(library, contents, read)
  const second = await visit(library, first.contents, read)
  return {
    first: first.result,
    second: second.result,
    reports: [...first.reports, ...second.reports],
  }
}
