import { join } from 'node:path'
import { valueAt, type Fields } from '../files/format.js'
import { json } from '../files/json.js'
import { readText } from '../files/text-file.js'
import { lockFiles, type ManagerName } from './package-manager.js'

export interface Release {
  name: string
  version: string
}

const readers: Record<ManagerName, (text: string, path: string) => Release[]> = {
  npm(text, path) {
    const entries = Object.entries((json.parse(text, path).packages ?? {}) as Fields)
    return entries.flatMap(([location, entry]) => {
      const name = /node_modules\/(@tanstack\/[\w-]+)$/.exec(location)?.[1]
      const version = valueAt(entry, ['version'])
      return name && typeof version === 'string' ? [{ name, version }] : []
    })
  },
  pnpm: matching(/^ {2}['"]?\/?(@tanstack\/[\w-]+)[@/](\d+\.\d+\.\d+)/gm),
  yarn: matching(/^"(@tanstack\/[\w-]+)@.*\r?\n +version:? "?(\d+\.\d+\.\d+)/gm),
}

function matching(pattern: RegExp) {
  return (text: string): Release[] =>
    Array.from(text.matchAll(pattern), (match) => ({ name: match[1]!, version: match[2]! }))
}

/** The TanStack packages in the lock file, which knows of indirect ones before any install. */
export function lockedPackages(root: string, manager: ManagerName): Release[] {
  for (const file of lockFiles[manager]) {
    const path = join(root, file)
    const text = readText(path)
    if (text !== undefined) return readers[manager](text, path)
  }
  return []
}
