import { isPlainObject } from '../../core/toolkit.js'
import { isEqual } from '../common/equality.js'
import { fieldNames, type Fields, ownField, putField } from '../common/own-fields.js'
import type { ItemIndex } from './item-index.js'
import { haveSameOrder, weave } from './item-order.js'
import type { DraftPath } from './paths.js'

/** A place where the two sides went different ways, and what they both started from. */
export interface Clash {
  path: DraftPath
  base: unknown
  /** The clash is about the order of a list. Its items are merged all the same. */
  isOrder?: boolean
}

/**
 * Merges three ways, and keeps mine where the sides clash. The result shares with `theirs` every
 * part that I did not change, which is what keeps later comparisons with it cheap.
 */
export function merge(
  base: unknown,
  mine: unknown,
  theirs: unknown,
  index: ItemIndex,
): { value: unknown; clashes: Clash[] } {
  const clashes: Clash[] = []

  function mergeValues(base: unknown, mine: unknown, theirs: unknown, path: DraftPath): unknown {
    if (mine === base || mine === theirs) return theirs
    if (theirs === base) return mine
    if (isPlainObject(base) && isPlainObject(mine) && isPlainObject(theirs)) {
      return mergeFields(base, mine, theirs, path)
    }
    if ([base, mine, theirs].every((list) => index.positionsIn(list))) {
      return mergeItems(base, mine, theirs, path)
    }
    if (isEqual(mine, base) || isEqual(mine, theirs)) return theirs
    if (!isEqual(theirs, base)) clashes.push({ path, base })
    return mine
  }

  function mergeFields(base: Fields, mine: Fields, theirs: Fields, path: DraftPath): Fields {
    let merged: Fields | undefined
    for (const name of fieldNames(theirs, mine)) {
      const their = ownField(theirs, name)
      const value = mergeValues(ownField(base, name), ownField(mine, name), their, [...path, name])
      if (value !== their) putField((merged ??= { ...theirs }), name, value)
    }
    return merged ?? theirs
  }

  function mergeItems(base: unknown, mine: unknown, theirs: unknown, path: DraftPath): unknown {
    const inBase = index.positionsIn(base)!
    const inMine = index.positionsIn(mine)!
    const inTheirs = index.positionsIn(theirs)!
    const inAll = [...inBase.keys()].filter((id) => inMine.has(id) && inTheirs.has(id))
    const iMoved = !haveSameOrder(inAll, inMine)
    const theyMoved = !haveSameOrder(inAll, inTheirs)
    if (iMoved && theyMoved && !haveSameOrder(inMine.keys(), inTheirs)) {
      clashes.push({ path, base, isOrder: true })
    }

    const merged = (iMoved ? weave(inMine, inTheirs) : weave(inTheirs, inMine))
      .map((id) =>
        mergeValues(index.itemOf(base, id), index.itemOf(mine, id), index.itemOf(theirs, id), [
          ...path,
          id,
        ]),
      )
      .filter((item) => item !== undefined)
    const isTheirs =
      merged.length === inTheirs.size &&
      merged.every((item, i) => item === (theirs as unknown[])[i])
    return isTheirs ? theirs : merged
  }

  return { value: mergeValues(base, mine, theirs, []), clashes }
}
