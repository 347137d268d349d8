import { test as base, expect, type Page } from '@playwright/test'
import { buildNotesApp } from '../../support/notes-app.js'
import { startTestServer, type TestServer } from '../../support/notes-server.js'

/** Gives each test the app's production build, logged in to a server of its own with fresh samples. */
export const test = base.extend<{ server: TestServer; noCrash: void }, { staticDir: string }>({
  staticDir: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern
    ({}, use) => use(buildNotesApp()),
    { scope: 'worker', timeout: 300_000 },
  ],
  server: async ({ staticDir }, use) => {
    const server = await startTestServer({ staticDir, accounts: { tokenLifetimeMs: 3_600_000 } })
    await server.send('POST', '/api/login', { account: 'river' })
    await use(server)
    await server.close()
  },
  storageState: async ({ server, playwright }, use) => {
    const api = await playwright.request.newContext()
    const reply = await api.post(`${server.url}/api/login`, { data: { account: 'river' } })
    const localStorage = [{ name: 'freshet-notes:account', value: await reply.text() }]
    const { cookies } = await api.storageState()
    await api.dispose()
    server.log.requests.length = 0
    await use({ cookies, origins: [{ origin: server.url, localStorage }] })
  },
  // Storing the app's files would slow every test. Those of offline use allow it.
  serviceWorkers: 'block',
  baseURL: ({ server }, use) => use(server.url),
  noCrash: [
    async ({ context }, use) => {
      const errors: Error[] = []
      context.on('weberror', (event) => errors.push(event.error()))
      await use()
      expect(errors).toEqual([])
    },
    { auto: true },
  ],
})

export const rows = (page: Page) => page.getByRole('list', { name: 'Notes' }).getByRole('listitem')
export const row = (page: Page, title: string) => rows(page).filter({ hasText: title })
export const link = (page: Page, name: string) => page.getByRole('link', { name })
export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
export const field = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true })
export const syncStatus = (page: Page) => page.locator('.sync-status')
export const saveStatus = (page: Page) => page.locator('.save-status')
export const connection = (page: Page) => page.getByRole('status', { name: 'Connection' })
export const tray = (page: Page) =>
  page.getByRole('region', { name: 'Refused writes' }).getByRole('alert')

/** Opens the app in another tab of the same browser. */
export async function secondTab(page: Page, path = '/') {
  const tab = await page.context().newPage()
  await tab.goto(path)
  await expect(connection(tab)).toHaveText('Live')
  await expect(syncStatus(tab)).toHaveText('Idle')
  return tab
}

/** Skips the wait in which a delete can be undone. The test must have installed the page's clock. */
export const skipUndoWait = (page: Page) => page.clock.fastForward(5000)

export function storedCount(page: Page, store: 'queries' | 'writes') {
  return page.evaluate(async (store) => {
    const resultOf = (request) =>
      new Promise<any>((resolve) =>
        request.addEventListener('success', () => resolve(request.result)),
      )
    let count = 0
    for (const { name } of await indexedDB.databases()) {
      const database = await resultOf(indexedDB.open(name))
      count += await resultOf(database.transaction(store).objectStore(store).count())
      database.close()
    }
    return count
  }, store)
}

export async function addNote(page: Page, title: string) {
  await link(page, 'New note').click()
  await field(page, 'Title').fill(title)
  await button(page, 'Add note').click()
}

/** Records each value that `read` takes as the page changes, so that no passing state is missed. */
export async function watch<Value>(page: Page, read: () => Value) {
  const seen = await page.evaluateHandle(`(() => {
    const seen = []
    const record = () => {
      const value = (${read})()
      if (value !== seen.at(-1)) seen.push(value)
    }
    const everything = { subtree: true, childList: true, characterData: true, attributes: true }
    new MutationObserver(record).observe(document.body, everything)
    record()
    return seen
  })()`)
  return () => seen.jsonValue() as Promise<Value[]>
}

/** Sample notes: the two pinned ones, and the two newest of the rest. */
export const MAYFLY = 'Mayfly count, Otter Bend'
export const WILLOWS = 'Plant willows along Mill Race'
export const BATTERY = 'New battery for the Fern Hollow logger'
export const PHOTOS = 'Sort the photos from Pine Narrows'
