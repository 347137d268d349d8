import { readFileSync } from 'node:fs'
import { Session } from 'node:inspector/promises'
import { pathToFileURL } from 'node:url'

/** For each line of an unminified bundle, the module that esbuild's comments say it came from. */
function modulesByLine(bundle) {
  let current = ''
  return readFileSync(bundle, 'utf8')
    .split('\n')
    .map((line) => (current = /^\/\/ (\S+\.[cm]?js)$/.exec(line)?.[1] ?? current))
}

/** Sums the self time of each function over any number of `start` to `stop` spans. */
export async function createProfiler(bundle) {
  const modules = modulesByLine(bundle)
  const bundleUrl = pathToFileURL(bundle).href
  const hitsByPlace = new Map()
  const session = new Session()
  session.connect()
  await session.post('Profiler.enable')
  await session.post('Profiler.setSamplingInterval', { interval: 200 })

  return {
    start: () => session.post('Profiler.start'),
    async stop() {
      const { profile } = await session.post('Profiler.stop')
      for (const { callFrame, hitCount = 0 } of profile.nodes) {
        const { functionName, url, lineNumber } = callFrame
        if (url === 'node:inspector' || functionName === '(idle)') continue
        const source = url === bundleUrl ? modules[lineNumber] : url
        const place = `${functionName || `(line ${lineNumber + 1})`}  ${source}`
        hitsByPlace.set(place, (hitsByPlace.get(place) ?? 0) + hitCount)
      }
    },
    hottest() {
      const total = [...hitsByPlace.values()].reduce((sum, hits) => sum + hits, 0)
      return [...hitsByPlace]
        .filter(([, hits]) => hits > 0)
        .map(([place, hits]) => ({ place, share: hits / total }))
        .sort((a, b) => b.share - a.share)
        .slice(0, 20)
    },
  }
}
