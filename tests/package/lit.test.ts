import { beforeAll, expect, inject, test } from 'vitest'
import { installApp, linkPackages, runScript } from './app.js'

let app

beforeAll(async () => {
  app = await installApp(inject('tarball'))
  linkPackages(app, ['lit', 'happy-dom'])
})

test('a Lit app needs no package but Lit', async () => {
  expect(await runScript(app, '--conditions=browser', 'lit.mjs', 'dom')).toEqual([
    'Loading',
    'Hello',
  ])
})

test('an element on the server renders what was prefetched', async () => {
  expect(await runScript(app, 'lit.mjs')).toEqual(['Hello'])
})
