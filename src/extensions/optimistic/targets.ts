import type { QueryFilters, QueryKey } from '../../core/index.js'
import { copyKey, isObject, isPlainObject } from '../../core/toolkit.js'
import { aFunction, checkOption } from '../common/check-option.js'
import type { KnownIds } from '../common/known-ids.js'
import type { EditFunction, Target } from './write.js'

export type Edit = (target: QueryKey | QueryFilters, updater: EditFunction) => void

/** Gathers the calls that `apply` makes of `edit`. */
export function targetsOf(apply: (edit: Edit) => void, known: KnownIds): Target[] {
  const targets: Target[] = []
  let isOpen = true
  apply((target, update) => {
    if (!isOpen) {
      throw new Error(
        'optimistic: `edit` was called after `apply` had returned. Do not await in it.',
      )
    }
    checkOption('edit', 'target', target, [isObject, 'a query key or query filters'])
    checkOption('edit', 'updater', update, aFunction)
    const given = Array.isArray(target)
      ? { queryKey: target, exact: true }
      : (target as QueryFilters)
    const keys = given.queryKey ? spellingsOf(copyKey(given.queryKey), known) : [undefined]
    const filters = keys.map((queryKey) => ({ ...given, queryKey }))
    targets.push({ filters, update, queries: new Set() })
  })
  isOpen = false
  return targets
}

/** A key, and the keys of pages that were opened while an id in it was still temporary. */
function spellingsOf(key: QueryKey, known: KnownIds): QueryKey[] {
  const formerly = (part: unknown): readonly unknown[] =>
    typeof part === 'string' || typeof part === 'number' ? known.formerIdsOf(part) : []
  const variantsOf = (part: unknown): readonly unknown[] =>
    isPlainObject(part)
      ? Object.keys(part).flatMap((name) =>
          formerly(part[name]).map((id) => ({ ...part, [name]: id })),
        )
      : formerly(part)
  const withPart = (spelling: QueryKey, at: number, part: unknown): QueryKey =>
    spelling.map((each, index) => (index === at ? part : each))

  let keys = [key]
  key.forEach((part, at) => {
    const variants = variantsOf(part)
    keys = keys.flatMap((each) => [each, ...variants.map((it) => withPart(each, at, it))])
  })
  return keys
}
