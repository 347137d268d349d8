// Servers trim, fold and escape what they are sent. The user is still typing it, so their text stays.
import { isPlainObject } from '../../core/toolkit.js'
import { isEqual } from '../common/equality.js'
import { fieldNames, ownField } from '../common/own-fields.js'
import type { ItemIndex } from './item-index.js'
import { childOf, type DraftPath, haveMatchingParts, withValueAt } from './paths.js'

/** What was typed at a place where the server has stored a tidied form of it. */
export interface Spelling {
  path: DraftPath
  typed: unknown
}

const spacing = /\s/g
const spacingAndPunctuation = /[\s!-/:-@[-`{-~]/g

const folded = (text: string, ignored: RegExp): string =>
  text.normalize('NFD').toLowerCase().replace(ignored, '')

/** The test for data that may as well be another author's. */
export function differInSpacingOrCase(a: string, b: string): boolean {
  return folded(a, spacing) === folded(b, spacing)
}

/** The places at which `sent` is an edit of `before`, and `stored` has tidied that edit. */
export function spellingsIn(
  before: unknown,
  sent: unknown,
  stored: unknown,
  index: ItemIndex,
  path: DraftPath = [],
): Spelling[] {
  if (sent === stored || sent === before) return []
  if (!haveMatchingParts(sent, stored, index)) {
    const isRespelled = !isEqual(sent, stored) && !isEqual(sent, before) && isTidied(sent, stored)
    return isRespelled ? [{ path, typed: sent }] : []
  }
  const keys = isPlainObject(sent) ? Object.keys(sent) : index.idsIn(sent)
  return keys.flatMap((key) => {
    const part = (whole: unknown): unknown => childOf(whole, key, index)
    return spellingsIn(part(before), part(sent), part(stored), index, [...path, key])
  })
}

export function withSpellings(data: unknown, spellings: Spelling[], index: ItemIndex): unknown {
  return spellings.reduce((whole, { path, typed }) => withValueAt(whole, path, typed, index), data)
}

/** Whether the server has only added to the texts in a value, or only taken from them. */
function isTidied(typed: unknown, stored: unknown): boolean {
  if (typeof typed === 'string' && typeof stored === 'string') {
    const a = folded(typed, spacingAndPunctuation)
    const b = folded(stored, spacingAndPunctuation)
    return a.length < b.length ? isSubsequence(a, b) : isSubsequence(b, a)
  }
  if (Array.isArray(typed) && Array.isArray(stored)) {
    return typed.length === stored.length && typed.every((item, i) => isTidied(item, stored[i]))
  }
  if (!isPlainObject(typed) || !isPlainObject(stored)) return isEqual(typed, stored)
  return fieldNames(typed, stored).every((name) =>
    isTidied(ownField(typed, name), ownField(stored, name)),
  )
}

function isSubsequence(short: string, long: string): boolean {
  let found = 0
  for (let i = 0; i < long.length; i++) if (long[i] === short[found]) found++
  return found === short.length
}
