import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { expect, test } from '@playwright/test'
import type { Page } from '@playwright/test'
import { buildLibrary } from '../../scripts/lib/projects.mjs'
import { startTestServer } from '../support/notes-server.js'
import type { TestServer } from '../support/notes-server.js'
import { bundle, bundlePage, importText } from './solid-ssr/bundle.js'
import { loadFrom } from './solid-ssr/load.js'

const awkward = '</script><script>alert(1)</script> <!-- a\u2028b'

test.beforeAll(() => buildLibrary())

for (const major of [1, 2] as const) {
  test.describe(`Solid ${major} on the server`, () => {
    let app, script: string, api: TestServer, url: string, html: string
    let problems: string[], browserRequests: string[]

    const site = createServer(async (request, response) => {
      if (request.url === '/app.js') {
        return response.writeHead(200, { 'content-type': 'text/javascript' }).end(script)
      }
      response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' })
      const write = (text: string) => response.write(((html += text), text))
      write(`<!doctype html><link rel="icon" href="data:,">${app.generateHydrationScript()}`)
      let isShell = true
      const writeChunk = (chunk: string) => {
        const start = '<script async type="module" src="/app.js"></script>'
        write(isShell ? `<div id="app" data-api="${api.url}">${chunk}</div>${start}` : chunk)
        isShell = false
      }
      await app.render(loadFrom(api.url), writeChunk, request.url === '/?throws')
      response.end()
    })

    test.beforeAll(async () => {
      app = await importText(await bundlePage(major, 'server.tsx'))
      script = await bundlePage(major, 'browser.tsx')
      await once(site.listen(0, '127.0.0.1'), 'listening')
      url = `http://127.0.0.1:${(site.address() as AddressInfo).port}`
    })
    test.afterAll(() => (site.closeAllConnections(), void site.close()))

    test.beforeEach(async ({ page }) => {
      api = await startTestServer()
      await api.send('PATCH', '/api/notes/n1', { title: 'First', folder: 'ideas' })
      await api.send('PATCH', '/api/notes/n2', { title: 'Second', folder: 'inbox' })
      await api.send('PATCH', '/api/notes/n3', { title: awkward })
      ;[html, problems, browserRequests] = ['', [], []]
      page.on('pageerror', (error) => problems.push(error.message))
      page.on('dialog', (dialog) => problems.push(dialog.message()))
      page.on('console', (line) => /warning|error/.test(line.type()) && problems.push(line.text()))
      page.on('request', (it) => it.url().startsWith(api.url) && browserRequests.push(it.url()))
    })
    test.afterEach(() => api.close())

    const started = (page: Page) => page.locator('#app[data-started]').waitFor()

    async function expectWorkingPage(page: Page) {
      await expect(page.locator('#dependent')).toHaveText('First in Ideas')
      await expect(page.locator('#list')).toHaveText('n4n5')
      await expect(page.locator('#missing')).toHaveText('failed')
      await expect(page.locator('#folders li')).toHaveCount(5)
      expect(await page.locator('#n3').textContent()).toBe(awkward)
      await page.waitForLoadState()
      expect(html.replaceAll(/<!--.*?-->/g, '')).toContain('First in Ideas')
      expect(html).not.toContain('hunter2')

      // These come after any request that mounting would have made, and they need hydrated handlers.
      await page.getByRole('button', { name: 'n6 saved' }).click()
      await expect(page.locator('#draft')).toHaveText('edited modified')
      await page.getByRole('button', { name: 'More' }).click()
      await expect(page.locator('#pages')).toHaveText('2 loaded, 0 fetching')
      await page.getByRole('button', { name: 'Next note' }).click()
      await expect(page.locator('#dependent')).toHaveText('Second in Inbox')
      expect(browserRequests.map((it) => it.replace(`${api.url}/api`, ''))).toEqual([
        '/notes?page=2',
        '/notes/n2',
        '/folders/inbox',
      ])
      expect(api.requests('GET /api/folders/ideas')).toHaveLength(1)
      expect(problems).toEqual([])
    }

    test('sends the shell first, and hydrates queries that stream in later', async ({ page }) => {
      const slow = api.hold(/^GET \/api\/notes/)
      await page.goto(url, { waitUntil: 'commit' })
      await started(page)
      await expect(page.getByText('Loading the note')).toBeVisible()
      expect(html).not.toContain('Loading folders')
      slow.release()
      await expectWorkingPage(page)
    })

    test('hydrates queries that arrived before the script', async ({ page }) => {
      await page.route('**/app.js', async (route) => {
        await page.locator('#dependent').waitFor()
        await page.waitForFunction(() => document.readyState !== 'loading')
        await route.continue()
      })
      await page.goto(url)
      await started(page)
      await expectWorkingPage(page)
    })

    test('hydrates between a query and the one that depends on it', async ({ page }) => {
      const slow = api.hold('GET /api/folders/ideas')
      await page.route('**/app.js', (route) => slow.arrived.then(() => route.continue()))
      await page.goto(url, { waitUntil: 'commit' })
      await started(page)
      slow.release()
      await expectWorkingPage(page)
    })

    test('renders prefetched data to a string, without waiting', async () => {
      const prefetched = await app.render(loadFrom(api.url), () => {})
      const text = app.renderAtOnce(prefetched).replaceAll(/<!--.*?-->/g, '')
      expect(text).toContain('First in Ideas')
      expect(text).not.toContain('Loading')
    })

    test('redacts an error that it throws to a boundary', async ({ page }) => {
      await page.goto(`${url}/?throws`)
      await started(page)
      await expect(page.locator('#caught')).toHaveText('redacted')
      expect(html).not.toContain('hunter2')
    })
  })

  test(`Solid ${major} keeps 1,000 concurrent renders apart, and leaves nothing behind`, async () => {
    const output = execFileSync(process.execPath, ['--expose-gc', '--input-type=module'], {
      input: await bundlePage(major, 'crowd.ts'),
      encoding: 'utf8',
    })
    const { clientsAlive, ...found } = JSON.parse(output)
    expect(found).toEqual({ correct: 1000, timers: 0, observers: 0 })
    // Solid holds on to its latest render or two.
    expect(clientsAlive).toBeLessThan(5)
  })
}

const bundleEntry = (major, entry) =>
  bundle(major, 'browser', {
    stdin: { contents: `export * from 'freshet-query/${entry}'`, resolveDir: import.meta.dirname },
    logLevel: 'silent',
  })

test('on Solid 1, a bundled /solid says to use /solid-v1', async () => {
  const entry = await importText(await bundleEntry(1, 'solid'))
  const message = "Import from 'freshet-query/solid-v1'."
  const client = new entry.QueryClient()
  expect(() => entry.QueryClientProvider({ client })).toThrow(message)
  expect(() =>
    entry.useQuery(
      () => ({ queryKey: [] }),
      () => client,
    ),
  ).toThrow(message)
})

test('on Solid 2, the line at which /solid-v1 fails to bundle says to use /solid', async () => {
  const { errors } = await bundleEntry(2, 'solid-v1').catch((failure) => failure)
  expect(errors[0].location.lineText).toContain("use 'freshet-query/solid'")
})
