import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { TestProject } from 'vitest/node'
import { packLibrary } from '../support/pack.js'

declare module 'vitest' {
  interface ProvidedContext {
    /** A folder outside the checkout, removed after the tests. */
    scratch: string
    tarball: string
  }
}

export default function setUp(project: TestProject) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'freshet-package-')))
  project.provide('scratch', scratch)
  project.provide('tarball', packLibrary(scratch))
  return () => rmSync(scratch, { recursive: true, force: true })
}
