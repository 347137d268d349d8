// An app's minifier cannot shorten property names, so the build does it for the engine's private
// members. That takes about 4% off a bundle, which it needs to stay under its ceiling.
import { readFileSync, writeFileSync } from 'node:fs'
import { transform } from 'esbuild'

// Most used first. No platform, framework or public type may have a property of one of these names.
const privateNames = `
  home isOver dispatch heapSlot isOutdated dueAt setDeadline emit giveUp answer scheduleCollection turn
  onDue isPartial isCached serial mayAttempt unpause keepFor scopeId isUnwanted isAbortable overlay
  readTracker readFields refetchWith rebase revertsTo recheck onSignal succeed successor lookUp
  visibleData attended interceptors releaseFetch runAttempts isUnderWay isQueued hasOwnHashes onRead
  onWrite firstWrite currentFetch expectStaleness narrow invalidateAll invalidationListeners
  sendAttempts refile fetchingQueries joinIn refetchInvalidated isDiscarded isFinal intercept
`
  .trim()
  .split(/\s+/)

// The letters that minifiers give to variables, in their order, so that both compress together.
const letters = 'etnriosaucdlyphfmbvgOQDFxPwKCkMSAREjIqTUNVLBHWGzJYXZ_$'
const shortName = (i) => letters[i] ?? letters[i - letters.length] + letters[0]
const mangleCache = Object.fromEntries(privateNames.map((name, i) => [name, shortName(i)]))
const mangleProps = new RegExp(`^(${privateNames.join('|')})$`)

export async function shortenPrivateNames(file) {
  const options = { mangleProps, mangleCache, target: 'es2022', legalComments: 'none' }
  const { code } = await transform(readFileSync(file, 'utf8'), options)
  writeFileSync(file, code)
}

/** No public type refers to these. */
const privateModules = /\/(deadlines|read-tracker|key-index)\.d\.ts$/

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
