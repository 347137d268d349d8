// Fixtures are structured clones, as IndexedDB's records are, so a Map or a BigInt stays one.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { deserialize, serialize } from 'node:v8'
import { brotliCompressSync, brotliDecompressSync } from 'node:zlib'
import { root } from '../../scripts/lib/run.mjs'

const folder = join(root, 'tests/release/fixtures')
const fileOf = (release, part) => join(folder, release, `${part}.v8.br`)

export const recordedReleases = () => readdirSync(folder)

export const readFixture = (release, part) =>
  deserialize(brotliDecompressSync(readFileSync(fileOf(release, part))))

export function writeFixture(release, part, value) {
  mkdirSync(join(folder, release), { recursive: true })
  writeFileSync(fileOf(release, part), brotliCompressSync(serialize(value)))
}
