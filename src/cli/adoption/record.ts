import { createHash } from 'node:crypto'
import { join, posix } from 'node:path'
import { isFields } from '../files/format.js'
import { json } from '../files/json.js'
import { readText, withUnixLineEnds } from '../files/text-file.js'
import { pnpmWorkspaceFile, shimFolder } from '../project/project.js'
import { Refusal } from '../refusal.js'
import { library } from '../replacements.js'
import { isEmptyDocument, revertEdits, type Edit } from './edits.js'

export const recordFile = posix.join(shimFolder, 'undo.json')
export const recordVersion = 1

/** What `adopt` did, kept with the shims so that any clone can take it back. */
export interface AdoptionRecord {
  version: typeof recordVersion
  packageManager: string
  edited: Record<string, EditedFile>
  /** The checksum of each file of the shims. */
  generated: Record<string, string>
}

export interface EditedFile {
  /** The text to go back to while the file is as it was written. Absent if there was no file. */
  original?: string
  checksum: string
  edits: Edit[]
}

export function checksumOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16)
}

export function isUntouchedShim(record: AdoptionRecord | undefined, file: string, text: string) {
  return record?.generated[file] === checksumOf(withUnixLineEnds(text))
}

export function readRecord(root: string): AdoptionRecord | undefined {
  const path = join(root, recordFile)
  const text = readText(path)
  if (text === undefined) return undefined
  const { version, edited, generated, ...rest } = json.parse(text, path)
  if (typeof version === 'number' && version > recordVersion) {
    throw new Refusal(
      `${path} was written by a newer ${library}. Update ${library}, then try again.`,
    )
  }
  const isSound =
    isFields(edited) &&
    isFields(generated) &&
    Object.entries(edited).every(([file, entry]) => isSettingsFile(file) && hasEdits(entry)) &&
    Object.keys(generated).every((file) => isInside(file) && file.startsWith(`${shimFolder}/`))
  if (!isSound) throw new Refusal(`${path} is damaged. Restore it from version control.`)
  return { version, ...rest, edited, generated } as AdoptionRecord
}

const isInside = (file: string) => !file.split(/[\\/]/).includes('..')
const isSettingsFile = (file: string) =>
  isInside(file) && ['package.json', pnpmWorkspaceFile].includes(posix.basename(file))
const hasEdits = (entry: unknown) =>
  isFields(entry) &&
  Array.isArray(entry.edits) &&
  entry.edits.every((edit) => Array.isArray(edit?.keys))

/** A file's text without our edits: the very bytes that it had, unless it was edited since. */
export function withoutAdoption(file: string, text: string, entry: EditedFile) {
  if (checksumOf(text) === entry.checksum) return { text: entry.original, kept: [] }
  const reverted = revertEdits(file, text, entry.edits)
  const isLeftover = entry.original === undefined && isEmptyDocument(file, reverted.text)
  return { text: isLeftover ? undefined : reverted.text, kept: reverted.kept }
}
