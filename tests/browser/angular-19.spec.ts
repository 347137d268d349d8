// The oldest Angular that the package accepts, installed as an app would: from the tarball, outside the checkout.
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, test, type Page } from '@playwright/test'
import { build } from 'esbuild'
import { compilers } from '../../scripts/lib/type-check.mjs'
import { startTestServer, type TestServer } from '../support/notes-server.js'
import { packLibrary } from '../support/pack.js'
import { copyFixture, npm, succeed } from '../support/switched-app.js'
import { collectComplaints } from './frameworks/complaints.js'

const modes = ['with-zone', 'zoneless']
let scratch: string
let server: TestServer

test.beforeAll(async () => {
  test.setTimeout(600_000)
  scratch = realpathSync(mkdtempSync(join(tmpdir(), 'freshet-angular-19-')))
  const app = join(scratch, 'app')
  const staticDir = join(app, 'dist')
  copyFixture('tests/browser/angular-19', app)
  await succeed(app, npm('install', packLibrary(scratch)))
  await succeed(app, [process.execPath, compilers[7], '-p', '.'])
  const entryPoints = modes.map((mode) => join(app, `src/${mode}.ts`))
  // zone.js cannot follow a native `await`, so Angular's own builder compiles it away too.
  await build({ entryPoints, outdir: staticDir, bundle: true, supported: { 'async-await': false } })
  for (const mode of modes) {
    const html = `<!doctype html><app-root></app-root><script src="${mode}.js"></script>`
    writeFileSync(join(staticDir, `${mode}.html`), html)
  }
  server = await startTestServer({ staticDir })
})

test.afterAll(async () => {
  await server?.close()
  rmSync(scratch, { recursive: true, force: true })
})

/** The page's text at the moment when Angular next calls itself stable. */
const textOnceStable = (page: Page) =>
  page.evaluate('whenStable().then(() => document.body.innerText)')

async function textAfter(page: Page, button: string) {
  await page.getByRole('button', { name: button }).click()
  return textOnceStable(page)
}

for (const mode of modes) {
  test(`Angular 19, ${mode}: shows each change, and is stable with entries cached`, async ({
    page,
  }) => {
    const complaints = collectComplaints(page)
    await page.goto(`${server.url}/${mode}.html`)
    expect(await textOnceStable(page)).toMatch(/^Heron.*First: Heron.*Pages: 1\s.*Fetching: 0/s)
    expect(await page.evaluate(() => 'Zone' in window)).toBe(mode === 'with-zone')

    expect(await textAfter(page, 'Next')).toMatch(/^Otter/)
    expect(await textAfter(page, 'Rename')).toMatch(/^Pike/)
    expect(await textAfter(page, 'More')).toContain('Pages: 1,2')
    expect(await textAfter(page, 'Fill the cache')).toContain('First: Egret')
    expect(await textAfter(page, 'Close')).not.toContain('Pike')

    await expect.poll(() => page.evaluate(() => JSON.stringify(localStorage))).toContain('Newt')
    await page.reload()
    expect(await textOnceStable(page)).toMatch(/^Egret.*Pages: 1,2/s)
    expect(complaints).toEqual([])
  })
}
