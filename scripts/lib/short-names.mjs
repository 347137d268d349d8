// An app's minifier cannot shorten property names, so the build does it for the engine's private
// members. That takes about 4% off a bundle, which it needs to stay under its ceiling.
import { readFileSync, writeFileSync } from 'node:fs'
import { transform } from 'esbuild'

// One line for each kind of object, most used first. Kinds share letters, which compresses better.
// No platform, framework or public type may have a property of one of these names.
const kinds = [
  // Queries and mutations
  `home dispatch heapSlot scheduleCollection dueAt onDue isCached serial keepFor visibleData
   overlay sendAttempts scopeId isAbortable releaseFetch currentFetch isQueued
   expectStaleness`,
  // Fetches
  `isOver isOutdated giveUp answer isPartial mayAttempt unpause isUnwanted succeed rebase revertsTo
   successor runAttempts joinIn onWrite firstWrite isDiscarded isFinal`,
  // Caches, observers and managers
  `emit queued refile fetchingQueries attended readTracker recheck onSignal refetchWith hasOwnHashes onRead`,
  // Clients
  `setDeadline lookUp invalidateAll refetchInvalidated onInvalidate`,
  // React's stores
  `changeCount readChangeCount`,
  `readFields narrow`,
].map((names) => names.split(/\s+/))

// The letters that minifiers give to variables, in their order, so that both compress together.
const letters = 'etnriosaucdlyphfmbvgOQDF'
const mangleCache = Object.fromEntries(
  kinds.flatMap((names) => names.map((name, i) => [name, letters[i]])),
)
const mangleProps = new RegExp(`^(${kinds.flat().join('|')})$`)

export async function shortenPrivateNames(file) {
  const options = { mangleProps, mangleCache, target: 'es2022', legalComments: 'none' }
  const { code } = await transform(readFileSync(file, 'utf8'), options)
  writeFileSync(file, code)
}

/** No public type refers to these. */
const privateModules = /\/(deadlines|read-tracker|key-index|use-observer)\.d\.ts$/

/** Throws if a declaration file offers a property that the build renames. */
export function assertNamesArePrivate(file) {
  if (privateModules.test(file)) return
  const code = readFileSync(file, 'utf8').replace(/\/\*[^]*?\*\//g, '')
  for (const [, name] of code.matchAll(/^ +(?:(?:readonly|get|protected) )*(\w+)\??[:(<;]/gm)) {
    if (!mangleProps.test(name)) continue
    throw new Error(
      `${file} has "${name}", which the build shortens. Mark it @internal or rename it.`,
    )
  }
}
