import { expect, test, type Page } from '@playwright/test'
import { collectComplaints } from '../browser/frameworks/complaints.js'
import { startTestServer, type TestServer } from '../support/notes-server.js'
import { startOutside } from './outside-app.js'

const hostileText = '</script><script>window.wasRun = true</script><!--<script>\u2028 $& end'

const examples = [
  {
    name: 'nuxt',
    isHydrated: () => window.useNuxtApp?.().isHydrating === false,
    // After the first page, Nuxt renders in the browser, and SvelteKit asks its server.
    requestsForLink: ['GET /api/folders/ideas/notes'],
  },
  {
    name: 'sveltekit',
    isHydrated: () => document.querySelector('#svelte-announcer'),
    requestsForLink: [],
  },
]

for (const { name, isHydrated, requestsForLink } of examples) {
  test.describe(name, () => {
    let api: TestServer
    let app: Awaited<ReturnType<typeof startOutside>>
    let complaints: string[]
    let fromBrowser: string[]

    test.beforeAll(async () => {
      test.setTimeout(900_000)
      api = await startTestServer()
      app = await startOutside(name, api.url)
    })

    test.afterAll(async () => {
      await app?.stop()
      await api?.close()
    })

    test.beforeEach(({ page }) => {
      api.log.requests.length = 0
      complaints = collectComplaints(page)
      fromBrowser = []
      page.on('request', (request) => {
        if (request.url().startsWith(app.url)) return
        fromBrowser.push(`${request.method()} ${request.url().replace(api.url, '')}`)
      })
    })

    test.afterEach(() => expect(complaints).toEqual([]))

    const titlesIn = async (slug: string): Promise<string[]> =>
      (await api.send('GET', `/api/folders/${slug}/notes?by=test`)).map(({ title }) => title)
    const readsOf = (path: string) => api.requests(new RegExp(`^GET /api/${path}$`))

    async function open(page: Page, path = '/') {
      await page.goto(app.url + path)
      await page.waitForFunction(isHydrated)
    }

    test('the page shows its data without scripts', async ({ browser }) => {
      const page = await browser.newPage({ javaScriptEnabled: false })
      await page.goto(app.url)
      await expect(page.getByRole('listitem')).toHaveText(await titlesIn('inbox'))
      await expect(page.getByRole('link')).toHaveCount(5)
      await page.close()
    })

    test('each query is fetched once, and the first request of the browser is a write', async ({
      page,
    }) => {
      await open(page)
      await page.screenshot({ path: test.info().outputPath(`${name}.png`) })
      const held = api.hold('POST /api/notes')
      await page.getByLabel('Title').fill('Heron at the weir')
      await page.getByRole('button', { name: 'Add note' }).click()
      await held.arrived
      expect(fromBrowser).toEqual(['POST /api/notes'])
      expect([readsOf('folders').length, readsOf('folders/inbox/notes').length]).toEqual([1, 1])

      held.release()
      await expect(page.getByText('Heron at the weir')).toBeVisible()
      const { length } = await titlesIn('inbox')
      await expect(page.locator('[aria-current=page]')).toHaveText(`Inbox ${length}`)
    })

    test('a link brings the next folder with one request', async ({ page }) => {
      await open(page)
      await page.getByRole('link', { name: 'Ideas' }).click()
      await expect(page.getByRole('listitem')).toHaveText(await titlesIn('ideas'))
      expect(readsOf('folders/ideas/notes')).toHaveLength(1)
      expect(fromBrowser).toEqual(requestsForLink)
    })

    test("a response holds nothing of another request's cache", async () => {
      const html = async (slug: string) => (await fetch(`${app.url}/?folder=${slug}`)).text()
      await api.send('POST', '/api/notes', { title: 'Only in equipment', folder: 'equipment' })
      expect(await html('equipment')).toContain('Only in equipment')
      expect(await html('inbox')).not.toContain('Only in equipment')
    })

    test('data that looks like markup stays data', async ({ page }) => {
      await api.send('POST', '/api/notes', { title: hostileText, folder: 'measurements' })
      await open(page, '/?folder=measurements')
      expect(await page.getByRole('listitem').allTextContents()).toContain(hostileText)
      expect(await page.evaluate(() => 'wasRun' in window)).toBe(false)
      expect(fromBrowser).toEqual([])
    })

    test('the browser fetches a query that failed on the server', async ({ page }) => {
      api.fail('GET /api/folders/inbox/notes', { times: 1 })
      await open(page)
      await expect(page.getByRole('listitem')).toHaveText(await titlesIn('inbox'))
      expect(fromBrowser).toEqual(['GET /api/folders/inbox/notes'])
    })

    test('a folder that does not exist shows an error', async ({ page }) => {
      await open(page, '/?folder=missing')
      await expect(page.getByRole('alert').filter({ hasText: /404|folder/ })).toBeVisible()
    })
  })
}
