import { spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { expect, test, type Page } from '@playwright/test'
import { prepareProject } from '../../scripts/lib/projects.mjs'
import { root, run } from '../../scripts/lib/run.mjs'
import { startTestServer, type TestServer } from '../support/notes-server.js'

const hostileText = '</script><script>window.wasRun = true</script><!--<script>\u2028\u2029 $& end'
const serverMessage = 'The test made this request fail.'
const inboxNotes = 'GET /api/folders/inbox/notes'

async function startApp(cwd: string, api: string) {
  const env = { ...process.env, PORT: '0', NOTES_API: api }
  const child = spawn(process.execPath, ['start.js'], { cwd, env })
  let output = ''
  child.stderr.on('data', (text) => (output += text))
  for await (const line of createInterface(child.stdout)) {
    const [, url] = line.match(/^Open (\S+)/) ?? []
    if (!url) continue
    child.stdout.resume()
    return { child, url }
  }
  throw new Error(`The app in ${cwd} did not start.\n${output}`)
}

/** What the browser asks the API for, and each error and warning, those of hydration included. */
function watch(page: Page, api: TestServer) {
  const seen = { requests: [] as string[], problems: [] as string[] }
  page.on('request', (request) => {
    if (request.url().startsWith(api.url)) seen.requests.push(request.url().slice(api.url.length))
  })
  page.on('pageerror', (error) => seen.problems.push(error.message))
  page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type())) seen.problems.push(message.text())
  })
  return seen
}

/** Keeps the page from hydrating until the returned function is called. */
async function holdScripts(page: Page) {
  let release: () => void
  const released = new Promise<void>((resolve) => (release = resolve))
  await page.route(/\.m?js(\?|$)/, (route) => released.then(() => route.continue()))
  return release!
}

const hydrated = (page: Page, selector: string) =>
  page.waitForFunction(
    (selector) =>
      Object.keys(document.querySelector(selector) ?? {}).some((name) =>
        name.startsWith('__reactProps'),
      ),
    selector,
  )

const withoutScripts = (html: string) => html.replace(/<script\b.*?<\/script>/gs, '')

for (const example of ['next', 'react-server']) {
  test.describe(example, () => {
    let api: TestServer
    let app: { child: ChildProcess; url: string }
    let inbox: { id: string; title: string }[]
    let note: { id: string; title: string; authorId: number }

    test.beforeAll(async () => {
      test.setTimeout(600_000)
      const cwd = join(root, 'examples', example)
      prepareProject(cwd)
      run('npm', ['run', '--silent', 'build'], { cwd })
      api = await startTestServer()
      app = await startApp(cwd, api.url)
      note = await api.send('POST', '/api/notes', {
        title: hostileText,
        body: hostileText,
        folder: 'ideas',
      })
      inbox = await api.send('GET', '/api/folders/inbox/notes')
    })

    test.beforeEach(() => {
      api.log.requests.length = 0
    })

    test.afterAll(async () => {
      if (app?.child.kill()) await once(app.child, 'exit')
      await api?.close()
    })

    const html = async (path: string) => (await fetch(app.url + path)).text()
    const noteRequest = () => `GET /api/notes/${inbox[0]!.id}`

    /** The page works, and its only request is the one that a click then makes. */
    async function expectLive(page: Page, seen: ReturnType<typeof watch>, refreshed: string) {
      await hydrated(page, 'main button')
      expect(api.requests(refreshed)).toHaveLength(1)
      const reply = page.waitForResponse((response) => response.url().startsWith(api.url))
      await page.getByRole('button', { name: 'Refresh' }).click()
      await reply
      expect(seen).toEqual({ requests: [refreshed.replace('GET ', '')], problems: [] })
    }

    test('the HTML holds the data', async () => {
      const folderPage = withoutScripts(await html('/'))
      expect(folderPage).toContain('>Field notes<')
      expect(folderPage.match(/<li>/g)).toHaveLength(inbox.length)
      const [author] = await api.send('GET', `/api/authors?ids=${note.authorId}`)
      expect(withoutScripts(await html(`/notes/${note.id}`))).toContain(author.name)
    })

    for (const moment of ['before', 'during', 'after'] as const) {
      /** Opens a page whose query is slow, and lets that finish at `moment`. */
      async function open(page: Page, path: string, slow: string, fallback: string) {
        const held = api.hold(slow)
        const releaseScripts = await holdScripts(page)
        await page.goto(app.url + path, { waitUntil: 'commit' })
        await held.arrived
        await expect(page.getByRole('link', { name: 'Inbox' })).toBeVisible()
        await expect(page.getByText(fallback)).toBeVisible()
        if (moment === 'before') {
          held.release()
          await expect(page.getByRole('button', { name: 'Refresh' })).toBeVisible()
        }
        releaseScripts()
        if (moment === 'after') await hydrated(page, 'nav a')
        if (moment === 'during') await hydrated(page, 'h1')
        held.release()
      }

      test(`a prefetch follows the shell, and arrives ${moment} hydration`, async ({ page }) => {
        const seen = watch(page, api)
        await open(page, '/', inboxNotes, 'Loading notes…')
        await expect(page.getByRole('status')).toHaveText(`${inbox.length} notes`)
        await expect(page.getByRole('listitem')).toHaveCount(inbox.length)
        await expectLive(page, seen, inboxNotes)
      })

      test(`a client component's query arrives ${moment} hydration`, async ({ page }) => {
        const seen = watch(page, api)
        await open(page, `/notes/${inbox[0]!.id}`, noteRequest(), 'Loading the note…')
        await expect(page.getByRole('heading', { level: 2 })).toHaveText(inbox[0]!.title)
        await expectLive(page, seen, noteRequest())
        expect(api.requests('GET /api/authors')).toHaveLength(1)
      })
    }

    test('a link brings the next folder with no request from the browser', async ({ page }) => {
      const seen = watch(page, api)
      await page.goto(app.url)
      await expect(page.getByRole('status')).toHaveText(`${inbox.length} notes`)
      await page.getByRole('link', { name: 'Ideas' }).click()
      await expect(page.getByText('window.wasRun')).toBeVisible()
      await expectLive(page, seen, 'GET /api/folders/ideas/notes')
    })

    test('data that looks like markup stays data', async ({ page }) => {
      for (const [path, selector, request] of [
        ['/?folder=ideas', `a[href$="${note.id}"]`, 'GET /api/folders/ideas/notes'],
        [`/notes/${note.id}`, 'h2', `GET /api/notes/${note.id}`],
      ] as const) {
        const tab = await page.context().newPage()
        const seen = watch(tab, api)
        await tab.goto(app.url + path)
        await hydrated(tab, 'main button')
        expect(await tab.locator(selector).textContent()).toBe(hostileText)
        expect(await tab.evaluate(() => 'wasRun' in window)).toBe(false)
        await expectLive(tab, seen, request)
      }
    })

    test("a server's error is not sent, and the browser fetches for itself", async ({ page }) => {
      for (const [path, request] of [
        ['/', inboxNotes],
        [`/notes/${inbox[0]!.id}`, noteRequest()],
      ] as const) {
        api.fail(request, { times: 1 })
        const response = await page.goto(app.url + path)
        expect(await response!.text()).not.toContain(serverMessage)
        await expect(page.getByText(inbox[0]!.title).first()).toBeVisible()
        expect(api.requests(request).map(({ status }) => status)).toEqual([503, 200])
      }
    })
  })
}
