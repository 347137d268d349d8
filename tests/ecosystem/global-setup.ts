import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { TestProject } from 'vitest/node'
import { packLibrary } from '../support/pack.js'
import { copyFixture, switchApp } from '../support/switched-app.js'

declare module 'vitest' {
  interface ProvidedContext {
    /** A copy of the fixture in ./app, switched to Freshet. */
    switchedApp: string
  }
}

export default async function setUp(project: TestProject) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'freshet-ecosystem-')))
  const app = join(scratch, 'app')
  copyFixture('tests/ecosystem/app', app)
  await switchApp(app, packLibrary(scratch))
  project.provide('switchedApp', app)
  return () => rmSync(scratch, { recursive: true, force: true })
}
