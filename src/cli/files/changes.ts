import { mkdirSync, readdirSync, rmdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { Refusal } from '../refusal.js'
import { readText } from './text-file.js'

/** The new text of each file, by its path from the project's root. `undefined` deletes it. */
export type Changes = Map<string, string | undefined>

/** Writes every change or, if one fails, puts back those that were made. */
export function writeChanges(root: string, changes: Changes): void {
  const previous: Changes = new Map()
  for (const [file, text] of changes) {
    try {
      const before = readText(join(root, file))
      write(root, file, text)
      previous.set(file, before)
    } catch (error) {
      for (const [written, before] of previous) write(root, written, before)
      throw new Refusal(
        `${file} could not be written (${(error as Error).message}). Make it writable, then try again.`,
      )
    }
  }
}

function write(root: string, file: string, text: string | undefined) {
  const path = join(root, file)
  if (text === undefined) {
    rmSync(path, { force: true })
    removeEmptyFolders(root, posix.dirname(file))
  } else {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, text)
  }
}

function removeEmptyFolders(root: string, folder: string) {
  if (folder === '.' || readdirSync(join(root, folder)).length > 0) return
  rmdirSync(join(root, folder))
  removeEmptyFolders(root, posix.dirname(folder))
}
