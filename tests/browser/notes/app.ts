import { join } from 'node:path'
import { test as base, expect, type Page } from '@playwright/test'
import { prepareProject } from '../../../scripts/lib/projects.mjs'
import { root, run } from '../../../scripts/lib/run.mjs'
import { startTestServer, type TestServer } from '../../support/notes-server.js'

export const folder = join(root, 'examples/notes')

/** Gives each test the app's production build, on a server of its own with fresh sample data. */
export const test = base.extend<{ server: TestServer; noCrash: void }, { staticDir: string }>({
  staticDir: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern
    async ({}, use) => {
      prepareProject('examples/notes')
      run('npm', ['run', '--silent', 'build', '--', '--logLevel', 'warn'], { cwd: folder })
      await use(join(folder, 'dist'))
    },
    { scope: 'worker', timeout: 300_000 },
  ],
  server: async ({ staticDir }, use) => {
    const server = await startTestServer({ staticDir })
    await use(server)
    await server.close()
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
