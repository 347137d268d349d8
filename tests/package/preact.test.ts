import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect, inject, test } from 'vitest'
import { root } from '../../scripts/lib/run.mjs'
import { installApp, linkPackages, runScript } from './app.js'

test.each(['preact', 'preact-10'])('an app runs on %s, without React or compat', async (name) => {
  const app = await installApp(inject('tarball'))
  // Preact imports itself by name, so through a link it would find the checkout's version.
  cpSync(join(root, 'node_modules', name), join(app, 'node_modules/preact'), { recursive: true })
  linkPackages(app, ['happy-dom'])
  expect(await runScript(app, 'preact-app.mjs')).toEqual({
    first: '<p>Restoring</p>',
    last: ['<p>Loaded</p>', '<p>Edited</p>'],
    hasCompat: false,
  })
})
