import { isPlainObject } from '../../../core/toolkit.js'
import type { Slot } from './parts.js'

/** As a new value, it takes the old one out of its container. */
export const removed = Symbol('removed')

/** A text box slows down past this many characters. */
const longestEditable = 200_000

/** Whether a changed copy can be made: a class instance may hold state that a copy would lose. */
export function isCopyable(value: unknown): boolean {
  return (
    Array.isArray(value) || value instanceof Map || value instanceof Set || isPlainObject(value)
  )
}

function changeEntry<Entry>(entries: Entry[], index: number, change: (entry: Entry) => unknown) {
  if (index < 0 || index >= entries.length) {
    throw new Error('That value has left the cache. Pick it again.')
  }
  const changed = change(entries[index]!)
  if (changed === removed) entries.splice(index, 1)
  else entries[index] = changed as Entry
  return entries
}

/** A copy of `root` with `value` at `path`. Everything off the path is shared. */
export function replaceAt(root: unknown, [slot, ...rest]: Slot[], value: unknown): unknown {
  if (slot === undefined) return value
  const changeItem = (item: unknown) => replaceAt(item, rest, value)
  const changePair = ([key, item]: [unknown, unknown]) => {
    const changed = changeItem(item)
    return changed === removed ? removed : [key, changed]
  }
  if (Array.isArray(root)) return changeEntry([...root], Number(slot), changeItem)
  if (root instanceof Set) return new Set(changeEntry([...root], Number(slot), changeItem))
  if (root instanceof Map) return new Map(changeEntry([...root], Number(slot), changePair))
  const fields = Object.entries(root ?? {})
  const index = fields.findIndex(([key]) => key === slot)
  return Object.fromEntries(changeEntry(fields, index, changePair))
}

function tooLarge(): Error {
  return new Error('This value is too large to edit whole. Edit a smaller part of it.')
}

function losslessJson(value: unknown): string {
  let length = 0
  const ancestors: unknown[] = []
  function check(this: Record<string, unknown>, key: string, converted: unknown) {
    const part = this[key]
    length += key.length + (typeof part === 'string' ? part.length : 0) + 8
    if (length > longestEditable) throw tooLarge()
    ancestors.length = ancestors.indexOf(this) + 1
    const isContainer = (Array.isArray(part) || isPlainObject(part)) && !ancestors.includes(part)
    const isAtom =
      part === null || Number.isFinite(part) || ['string', 'boolean'].includes(typeof part)
    if (!isContainer && !isAtom) {
      throw new Error('JSON cannot hold all of this value. Edit its parts one at a time.')
    }
    if (isContainer) ancestors.push(part)
    return converted
  }
  return JSON.stringify(value, check, 2)
}

/** The text that a value is edited as. Throws if the way back would lose something. */
export function toEditable(value: unknown): string {
  if (value === undefined) return ''
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'number') return String(value)
  if (value instanceof Date) return value.toJSON() ?? ''
  if (typeof value !== 'string') return losslessJson(value)
  if (value.length > longestEditable) throw tooLarge()
  return value
}

/** Reads edited text. A string or a date keeps its type; anything else is JSON or a BigInt. */
export function fromEditable(text: string, before: unknown): unknown {
  if (typeof before === 'string') return text
  if (before instanceof Date) {
    if (Number.isNaN(Date.parse(text)))
      throw new Error('That is no date. Write it as 2030-01-31T12:00Z.')
    return new Date(text)
  }
  if (/^-?\d+n$/.test(text.trim())) return BigInt(text.trim().slice(0, -1))
  try {
    return JSON.parse(text)
  } catch (cause) {
    throw new Error(`That is not JSON: ${(cause as Error).message}`, { cause })
  }
}
