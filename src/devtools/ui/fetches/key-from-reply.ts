import type { QueryClient } from '../../../core/index.js'
import type { Step } from '../../recording/chains.js'
import { partsOf } from '../values/parts.js'

const fieldsSearched = 1000
const idName = /(id|slug|key)s?$/i

/** The strings and numbers near the top of a value, under field names that `accepts` allows. */
function atomsIn(root: unknown, accepts: (name: string) => boolean = () => true): Set<string> {
  const atoms = new Set<string>()
  const queue = [{ name: '', value: root }]
  for (const { name, value } of queue) {
    if ((typeof value === 'string' || typeof value === 'number') && accepts(name))
      atoms.add(String(value))
    const parts = queue.length < fieldsSearched ? partsOf(value) : undefined
    for (let index = 0; parts && index < parts.count && queue.length < fieldsSearched; index++) {
      const part = parts.at(index)
      queue.push({ name: typeof part.slot === 'string' ? part.slot : name, value: part.value })
    }
  }
  return atoms
}

/** A query whose key holds an id from the reply before it cannot be hoisted, however it began. */
export function refined({ fetch, link }: Step, client: QueryClient): Step {
  if (!link || link.kind === 'dependent' || link.kind === 'lazy') return { fetch, link }
  const reply = client.getQueryCache().get(link.previous.queryHash)?.state.data
  const ids = atomsIn(reply, (name) => idName.test(name))
  const knownBefore = atomsIn(link.previous.queryKey)
  const needsReply = [...atomsIn(fetch.queryKey.slice(1))].some(
    (atom) => ids.has(atom) && !knownBefore.has(atom),
  )
  return { fetch, link: needsReply ? { ...link, kind: 'dependent' } : link }
}
