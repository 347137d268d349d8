import { join } from 'node:path'
import { test as base, expect } from '@playwright/test'
import type { BrowserContext, Page } from '@playwright/test'
import { build } from 'esbuild'
import { buildLibrary } from '../../../scripts/lib/projects.mjs'
import { startTestServer } from '../../support/notes-server.js'
import type { TestServer } from '../../support/notes-server.js'
import type { App } from './page.js'
import { Profile } from './profile.js'

export const ideas = 'folders/ideas/notes'

/** With `start: false` the page loads, and nothing in it runs yet. */
type TabOptions = Parameters<App['start']>[0] & { start?: boolean; context?: BrowserContext }

interface Fixtures {
  api: TestServer
  /** What the pages have reported. A test takes what it expects, and anything left fails it. */
  reports: string[]
  openTab: (options?: TabOptions) => Promise<Page>
  profile: Profile
}

async function bundlePage() {
  buildLibrary()
  const { outputFiles } = await build({
    entryPoints: [join(import.meta.dirname, 'page.ts')],
    bundle: true,
    write: false,
    // The repository's own tsconfig would point the package's name at its source.
    tsconfigRaw: {},
  })
  return `<!doctype html><link rel="icon" href="data:,"><script>${outputFiles[0].text}</script>`
}

let html: Promise<string>

export const test = base.extend<Fixtures>({
  // oxlint-disable-next-line no-empty-pattern
  async api({}, use) {
    const api = await startTestServer()
    await use(api)
    await api.close()
  },

  // oxlint-disable-next-line no-empty-pattern
  async reports({}, use) {
    const reports: string[] = []
    await use(reports)
    expect(reports).toEqual([])
  },

  // oxlint-disable-next-line no-empty-pattern
  async profile({}, use, { outputDir }) {
    const profile = new Profile(join(outputDir, 'profile'))
    await use(profile)
    await profile.remove()
  },

  async openTab({ api, context: usual, reports }, use) {
    const body = await (html ??= bundlePage())
    await use(async ({ context = usual, start = true, ...options } = {}) => {
      const page = await context.newPage()
      page.on('pageerror', (error) => reports.push(error.message))
      // The page loads while offline too, as it would from a service worker.
      await page.route(`${api.url}/`, (route) => route.fulfill({ contentType: 'text/html', body }))
      await page.goto(`${api.url}/`)
      if (start) await startApp(page, options)
      return page
    })
  },
})

export const startApp = (page: Page, options?: TabOptions) =>
  page.evaluate((given) => app.start(given), options)

export const observe = (page: Page, path: string, staleTime?: number) =>
  page.evaluate((it) => app.observe(it.path, it.staleTime), { path, staleTime })

export const add = (page: Page, title: string) => page.evaluate((it) => app.add(it), title)

export const poll = <Value>(read: () => Value) => expect.poll(read, { intervals: [20, 50] })

/** Waits until the page shows what the server has. */
export async function expectLoaded(page: Page, api: TestServer, path: string, data?: unknown) {
  // The test's own request is marked, so that it is not counted as a tab's.
  data ??= await api.send('GET', `/api/${path}?by=test`)
  await poll(() => page.evaluate((it) => app.result(it), path)).toEqual({
    data,
    fetchStatus: 'idle',
  })
}

export const readsOf = (api: TestServer, path: string) =>
  api.requests(new RegExp(`^GET /api/${path}$`))

export const appliedTitles = (api: TestServer) => api.log.writes.map(({ note }) => note.title)

/** The titles of the tests' own notes as the page shows them, oldest first. */
export const shownWrites = (page: Page) =>
  page.evaluate(
    (path) =>
      app.client
        .getQueryData<any[]>([path])
        ?.map(({ title }) => title)
        .filter((title) => title.startsWith('write '))
        .reverse(),
    ideas,
  )

export const stored = (page: Page, storeName: 'queries' | 'writes', name?: string) =>
  page.evaluate((it) => app.inStore(it.storeName, (store) => store.getAll(), it.name), {
    storeName,
    name,
  })

export const storedHashes = async (page: Page, name?: string) =>
  (await stored(page, 'queries', name)).map(({ queryHash }) => queryHash)

export const storedWrites = async (page: Page, name?: string) =>
  (await stored(page, 'writes', name)).map(({ variables }) => variables.title)

/** Ends the page's process, with no event and no time to tidy up. */
export async function crash(page: Page) {
  const session = await page.context().newCDPSession(page)
  const crashed = page.waitForEvent('crash')
  session.send('Page.crash').catch(() => {})
  await crashed
  await page.close()
}
