import { test as base, expect, type Page } from '@playwright/test'
import { startSite } from '../../devtools/site.mjs'

/** Serves the pages of tests/devtools, and fails a test in which a page logs an error. */
export const test = base.extend<{ noError: void }, { site: { url: string } }>({
  site: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern
    async ({}, use) => {
      const site = await startSite()
      await use(site)
      site.close()
    },
    { scope: 'worker', timeout: 300_000 },
  ],
  baseURL: ({ site }, use) => use(site.url),
  noError: [
    async ({ context }, use) => {
      const errors: string[] = []
      context.on('weberror', (event) => errors.push(String(event.error())))
      context.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
      await use()
      expect(errors).toEqual([])
    },
    { auto: true },
  ],
})

export const views = [
  'Queries',
  'Mutations',
  'Timeline',
  'Waterfalls',
  'Caching',
  'Edits',
  'Drafts',
  'Outbox',
  'Entities',
  'Live',
]

export const panel = (page: Page) => page.getByRole('region', { name: 'Freshet devtools' })
export const tab = (page: Page, name: string) => page.getByRole('tab', { name })
export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
export const rows = (page: Page) => page.getByRole('rowgroup').getByRole('row')
export const row = (page: Page, text: string) => rows(page).filter({ hasText: text })
export const item = (page: Page, name: RegExp) => page.getByRole('treeitem', { name }).first()

/** Opens the inspector on the page that has no framework, and then runs `scene` in it. */
export async function inspect(page: Page, scene: () => unknown = () => {}, address = '/plain/') {
  await page.goto(address)
  await page.evaluate('void (window.unmount = mountDevtools(client, { initialIsOpen: true }))')
  await expect(panel(page)).toBeVisible()
  await page.evaluate(scene)
}
