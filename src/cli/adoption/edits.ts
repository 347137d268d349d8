import { isDeepStrictEqual } from 'node:util'
import { isFields, valueAt, type KeyPath } from '../files/format.js'
import { json } from '../files/json.js'
import { yaml } from '../files/yaml.js'
import { Refusal } from '../refusal.js'
import type { Setting } from './settings.js'

/** One value that was changed. A side that is absent means that the key was, or is, not there. */
export interface Edit {
  keys: KeyPath
  before?: unknown
  after?: unknown
}

const formatOf = (file: string) => (file.endsWith('.yaml') ? yaml : json)

function put(file: string, text: string, keys: KeyPath, value: unknown): string {
  const format = formatOf(file)
  return value === undefined ? format.remove(text, keys) : format.set(text, keys, value)
}

/** Gives a file's text the settings that it lacks, and lists what that took. */
export function applySettings(file: string, text: string, settings: Setting[]) {
  const edits: Edit[] = []
  for (const { keys, value } of settings) {
    const fields = formatOf(file).parse(text, file)
    const before = valueAt(fields, keys)
    if (isDeepStrictEqual(before, value)) continue
    for (let depth = 1; depth < keys.length; depth++) {
      const parentKeys = keys.slice(0, depth)
      const parent = valueAt(fields, parentKeys)
      const isBareHeading = parent === null && formatOf(file) === yaml
      if (parent === undefined || isBareHeading) edits.push({ keys: parentKeys, after: {} })
      else if (!isFields(parent)) {
        throw new Refusal(
          `"${parentKeys.join('.')}" in ${file} must be an object. Mend it, then try again.`,
        )
      }
    }
    text = put(file, text, keys, value)
    edits.push({ keys, before, after: value })
  }
  return { text, edits }
}

/** Takes edits back, newest first, but leaves any value that somebody has changed since. */
export function revertEdits(file: string, text: string, edits: Edit[]) {
  const kept: Edit[] = []
  for (const edit of edits.toReversed()) {
    const current = valueAt(formatOf(file).parse(text, file), edit.keys)
    if (isDeepStrictEqual(current, edit.after)) text = put(file, text, edit.keys, edit.before)
    else if (current !== undefined && !isNewSection(edit)) kept.push({ ...edit, after: current })
  }
  return { text, kept }
}

export function isNewSection({ after }: Edit): boolean {
  return isFields(after)
}

export function isEmptyDocument(file: string, text: string): boolean {
  return Object.keys(formatOf(file).parse(text, file)).length === 0
}

export function describeEdit({ keys, before, after }: Edit): string {
  const name = keys.join(' > ')
  if (before === undefined) return `+ ${name}: ${JSON.stringify(after)}`
  if (after === undefined) return `- ${name}: ${JSON.stringify(before)}`
  return `~ ${name}: ${JSON.stringify(before)} -> ${JSON.stringify(after)}`
}
