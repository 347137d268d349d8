import { spawn } from 'node:child_process'
import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { expect, test, type Page } from '@playwright/test'
import { startTestServer, type TestServer } from '../support/notes-server.js'
import { packLibrary } from '../support/pack.js'
import { copyFixture, npm, succeed, switchApp } from '../support/switched-app.js'
import { collectComplaints } from './frameworks/complaints.js'

const vite = 'node_modules/vite/bin/vite.js'
let scratch: string
let app: string
const servers: TestServer[] = []

async function build(name: string) {
  await succeed(app, [process.execPath, 'node_modules/typescript/bin/tsc'])
  await succeed(app, [process.execPath, vite, 'build', '--outDir', `dist/${name}`, '--base', './'])
}

test.beforeAll(async () => {
  test.setTimeout(600_000)
  scratch = realpathSync(mkdtempSync(join(tmpdir(), 'freshet-adopt-')))
  app = join(scratch, 'app')
  copyFixture('tests/browser/adopt', app)
  await succeed(app, npm('ci'))
  await build('before')
  await switchApp(app, packLibrary(scratch))
  await build('after')
})

test.afterEach(() => Promise.all(servers.splice(0).map((server) => server.close())))
test.afterAll(() => rmSync(scratch, { recursive: true, force: true }))

/** Serves both builds on one origin, so that they share its storage. */
async function serve() {
  const server = await startTestServer({ staticDir: join(app, 'dist') })
  servers.push(server)
  return server
}

const items = (page: Page, name: string) => page.getByRole('list', { name }).getByRole('listitem')
const stored = (page: Page) => page.evaluate(() => localStorage.REACT_QUERY_OFFLINE_CACHE)

async function loadTwoPages(page: Page, url: string) {
  await page.goto(url)
  await expect(items(page, 'Feed')).toHaveCount(5)
  await page.getByRole('button', { name: 'More' }).click()
  await expect(items(page, 'Feed')).toHaveCount(10)
}

async function useTheApp(page: Page, server: TestServer, url: string) {
  const complaints = collectComplaints(page)
  server.fail('GET /api/feed', { times: 1 })
  await loadTwoPages(page, url)
  expect(server.requests('GET /api/feed').map(({ status }) => status)).toEqual([503, 200, 200])

  // A refused write, then one that waits for the network.
  await page.getByRole('button', { name: 'Add', exact: true }).click()
  await expect(page.getByRole('status')).toHaveText('400')
  await page.context().setOffline(true)
  await page.getByLabel('Title').fill('Quokka sighting')
  await page.getByRole('button', { name: 'Add', exact: true }).click()
  await expect(page.getByRole('status')).toHaveText('paused')
  await page.context().setOffline(false)
  await expect(page.getByRole('status')).toHaveText('success')
  await expect(items(page, 'Feed').filter({ hasText: 'Quokka sighting' })).toHaveCount(1)
  expect(server.requests('GET /api/feed')).toHaveLength(5)

  // The last result stays while a search runs, and an obsolete search is aborted.
  await page.getByLabel('Search').fill('quokka')
  await expect(items(page, 'Found')).toHaveText(['Quokka sighting'])
  const obsolete = server.hold('GET /api/search?q=heron')
  await page.getByLabel('Search').fill('heron')
  const request = await obsolete.arrived
  await expect(page.getByLabel('Found')).toHaveAttribute('aria-busy', 'true')
  await expect(items(page, 'Found')).toHaveText(['Quokka sighting'])
  await page.getByLabel('Search').fill('no such text')
  await expect(items(page, 'Found')).toHaveCount(0)
  await expect.poll(() => request.aborted).toBe(true)
  obsolete.release()

  await expect.poll(() => stored(page)).toContain('no such text')
  await page.reload()
  await expect(items(page, 'Feed')).toHaveCount(10)
  expect(server.requests('GET /api/feed')).toHaveLength(5)
  expect(complaints).toEqual([])
}

for (const name of ['before', 'after']) {
  test(`the production build works ${name} the switch`, async ({ page }) => {
    const server = await serve()
    await useTheApp(page, server, `${server.url}/${name}/index.html`)
  })
}

for (const [writer, reader] of [
  ['before', 'after'],
  ['after', 'before'],
]) {
  test(`a cache stored ${writer} the switch is restored ${reader} it`, async ({ page }) => {
    const server = await serve()
    await loadTwoPages(page, `${server.url}/${writer}/index.html`)
    await expect.poll(() => stored(page)).toContain('&cursor=')
    await page.goto(`${server.url}/${reader}/index.html`)
    await page.getByRole('button', { name: 'More' }).click()
    await expect(items(page, 'Feed')).toHaveCount(15)
    expect(server.requests('GET /api/feed')).toHaveLength(3)
  })
}

test("Vite's development server runs the switched app, with Freshet's devtools", async ({
  page,
}) => {
  const server = await serve()
  const env = { ...process.env, NOTES_API: server.url }
  const child = spawn(process.execPath, [vite, '--host=127.0.0.1', '--port=0'], { cwd: app, env })
  try {
    let output = ''
    child.stdout.on('data', (chunk) => (output += chunk))
    const address = () => /http:\/\/127\.0\.0\.1:\d+\//.exec(stripVTControlCharacters(output))?.[0]
    await expect.poll(address).toBeDefined()
    const complaints = collectComplaints(page)
    await loadTwoPages(page, address()!)
    await page.getByLabel('Search').fill('mayfly')
    await expect(items(page, 'Found')).not.toHaveCount(0)
    await page.getByRole('button', { name: /devtools/i }).click()
    await expect(page.getByRole('region', { name: 'Freshet devtools' })).toContainText('mayfly')
    expect(complaints).toEqual([])
  } finally {
    child.kill()
  }
})
