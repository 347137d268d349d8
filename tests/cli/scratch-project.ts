import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync } from 'node:fs'
import { lstatSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'
import { attempt, freshetQuery, succeed } from '../support/switched-app.js'

/** Contents by path. An object is written as JSON. */
export type Files = Record<string, string | Buffer | object>

export const reactApp = {
  name: 'notes',
  dependencies: { '@tanstack/react-query': '^5.90.0', react: '^19.0.0' },
}

export const asJson = (value: unknown, indent: string | number = 2) =>
  `${JSON.stringify(value, null, indent)}\n`

export function writeFiles(folder: string, files: Files) {
  for (const [file, content] of Object.entries(files)) {
    const isReady = typeof content === 'string' || Buffer.isBuffer(content)
    mkdirSync(dirname(join(folder, file)), { recursive: true })
    writeFileSync(join(folder, file), isReady ? content : asJson(content))
  }
}

/** A project in a temporary folder, until the test ends. A concurrent test passes its context. */
export function scratchProject(
  files: Files = { 'package.json': reactApp },
  test = { onTestFinished },
) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'freshet cli-')))
  test.onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  writeFiles(folder, files)
  const read = (file: string) => readFileSync(join(folder, file), 'utf8')

  return {
    folder,
    read,
    write: (more: Files) => writeFiles(folder, more),
    manifest: (member = '.') => JSON.parse(read(join(member, 'package.json')).trim()),
    run: (...args: string[]) => attempt(folder, freshetQuery(...args)),
    adopt: (...args: string[]) => succeed(folder, freshetQuery('adopt', '--from=^1.0.0', ...args)),
    undo: (...args: string[]) => succeed(folder, freshetQuery('adopt', '--undo', ...args)),
    shims: () => readdirSync(join(folder, 'freshet-shims')).filter((name) => name !== 'undo.json'),

    /** Every folder, and every file with its exact bytes. */
    contents() {
      const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' })
      const bytesOf = (path: string) =>
        lstatSync(path).isFile() ? readFileSync(path, 'latin1') : null
      return Object.fromEntries(paths.map((path) => [path, bytesOf(join(folder, path))]))
    },
  }
}
