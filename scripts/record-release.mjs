// `node scripts/record-release.mjs <commit>` builds a release, and writes the fixtures by which
// tests/release holds every later build to its declarations and to what it stored.
import { mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { installDependencies, installSolidTwo } from './lib/projects.mjs'
import { root, run } from './lib/run.mjs'

const [commit] = process.argv.slice(2)
if (!/^[\w.-]+$/.test(commit ?? '')) {
  console.error('Name the commit or tag of a release: node scripts/record-release.mjs v1.0.0')
  process.exit(1)
}

installDependencies()
installSolidTwo()
const { recordApi } = await import('../tests/release/api/record.mjs')
const { writeFixture } = await import('../tests/release/fixtures.mjs')
const { recordStorage } = await import('../tests/release/storage/record.mjs')

const cwd = realpathSync(mkdtempSync(join(tmpdir(), 'freshet-release-')))
try {
  run('git', ['archive', '--output', join(cwd, 'release.tar'), commit])
  run('tar', ['-xf', 'release.tar'], { cwd })
  run('npm', ['ci', '--prefer-offline', '--no-audit', '--no-fund'], { cwd })
  // Its declarations are compiled beside this checkout's frameworks, and two copies would not match.
  rmSync(join(cwd, 'node_modules'), { recursive: true })
  symlinkSync(join(root, 'node_modules'), join(cwd, 'node_modules'), 'junction')
  writeFixture(commit, 'api', recordApi(cwd))
  writeFixture(commit, 'storage', await recordStorage(cwd))
} finally {
  rmSync(cwd, { recursive: true, force: true })
}
// The release's clients still have timers running.
process.exit()
