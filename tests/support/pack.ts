import { execFileSync } from 'node:child_process'
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { globSync } from 'tinyglobby'
import { buildLibrary } from '../../scripts/lib/projects.mjs'
import { root } from '../../scripts/lib/run.mjs'

/**
 * Packs the built library into `destination`, by default a new temporary folder, and returns the
 * tarball's path. The caller removes it.
 */
export function packLibrary(destination = mkdtempSync(join(tmpdir(), 'freshet-pack-'))): string {
  buildLibrary()
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  const copy = mkdtempSync(join(tmpdir(), 'freshet-stage-'))
  try {
    // `prepare` would wipe dist under other tests, and npm 10 runs it despite --ignore-scripts.
    delete manifest.scripts.prepare
    writeFileSync(join(copy, 'package.json'), JSON.stringify(manifest, null, 2))
    const shipped = [...manifest.files, 'README.md', 'LICENSE']
    for (const file of globSync(shipped, { cwd: root, dot: true })) {
      cpSync(join(root, file), join(copy, file))
    }
    execFileSync('npm', ['pack', '--ignore-scripts', '--pack-destination', destination], {
      cwd: copy,
      stdio: 'pipe',
      shell: process.platform === 'win32',
    })
    return join(destination, `${manifest.name}-${manifest.version}.tgz`)
  } finally {
    rmSync(copy, { recursive: true, force: true })
  }
}
