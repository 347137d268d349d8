// Runs code as it stands in the manual: the testing page's own tests, and recipes under tests of ours.
import { spawnSync } from 'node:child_process'
import { cpSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { buildLibrary } from '../../scripts/lib/projects.mjs'
import { root } from '../../scripts/lib/run.mjs'
import { codeBlocksOf, makeSampleFolder, writeSample } from '../../scripts/lib/samples.mjs'

test('the tests on the testing page pass, and the recipes work', () => {
  buildLibrary()
  const folder = makeSampleFolder()
  onTestFinished(() => rmSync(folder, { recursive: true }))
  for (const page of ['testing', 'auth', 'routers', 'forms', 'uploads']) {
    for (const { file, content } of codeBlocksOf(join(root, `docs/${page}.md`))) {
      if (file) writeSample(join(folder, file), content)
    }
  }
  cpSync(join(root, 'tests/docs/recipes.tsx'), join(folder, 'recipes.test.tsx'))
  // As in an app, the library is a dependency, which Vitest does not compile.
  const config = {
    test: { maxWorkers: 1, testTimeout: 60_000, server: { deps: { external: ['/dist/esm/'] } } },
  }
  writeSample(join(folder, 'vitest.config.mjs'), `export default ${JSON.stringify(config)}`)

  const vitest = join(root, 'node_modules/vitest/vitest.mjs')
  const { status, stdout, stderr } = spawnSync(process.execPath, [vitest, 'run', '--no-color'], {
    cwd: folder,
    encoding: 'utf8',
  })
  expect(status, stdout + stderr).toBe(0)
  expect(stdout).toMatch(/Test Files +3 passed/)
})
