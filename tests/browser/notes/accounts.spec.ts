import { expect } from '@playwright/test'
import { addNote, BATTERY, button, connection, field, link, row, rows } from './app.js'
import { secondTab, storedCount, syncStatus, test, watch } from './app.js'

test.beforeEach(async ({ page }) => {
  await page.goto('/')
  await expect(rows(page)).toHaveCount(20)
  await expect(connection(page)).toHaveText('Live')
})

test('renews an expired token once for two tabs, and again after a reload', async ({
  page,
  server,
}) => {
  const refreshes = () => server.requests('POST /api/login/refresh').map(({ status }) => status)
  const other = await secondTab(page)
  const held = server.hold(/POST \/api\/notes|page=1/)
  await addNote(page, 'Thaw')
  await link(other, 'Table').click()
  await expect.poll(() => server.requests(/POST \/api\/notes|page=1/)).toHaveLength(2)
  await button(page, 'Expire the token').click()
  await expect
    .poll(() => server.requests('POST /api/login/expire'))
    .toMatchObject([{ status: 204 }])
  held.release()
  await expect(link(other, 'Thaw')).toBeVisible()
  await expect(syncStatus(page)).toHaveText('Idle')
  expect([refreshes(), server.log.writes.length]).toEqual([[200], 1])

  server.logins.expireTokens()
  await page.goto('/folders/ideas')
  await expect(rows(page)).toHaveCount(12)
  expect(refreshes()).toEqual([200, 200])
})

test('a log-out leaves nothing to the next account, in either tab or in storage', async ({
  page,
  server,
}) => {
  const other = await secondTab(page)
  await link(page, BATTERY).click()
  await field(page, 'Title').fill('')
  await page.getByLabel('Work offline').check()
  await addNote(page, 'Thaw')
  await expect(row(other, 'Thaw')).toBeVisible()
  page.once('dialog', (dialog) => dialog.accept())
  await button(page, 'Log out').click()

  for (const tab of [page, other]) await expect(button(tab, 'Log in as Canal demo')).toBeVisible()
  await expect.poll(() => storedCount(page, 'queries')).toBe(0)
  expect(await storedCount(page, 'writes')).toBe(0)
  expect(await page.evaluate(() => Object.keys(localStorage))).toEqual([])
  const showsOldNotes = await watch(other, () => /Otter Bend|Thaw/.test(document.body.innerText))
  await button(other, 'Log in as Canal demo').click()
  await expect(page.getByText('Canal demo', { exact: true })).toBeVisible()
  await page.reload()
  for (const tab of [page, other])
    await expect(rows(tab)).toHaveText(Array(20).fill(/Lock|Wharf|Pound/))
  expect([await showsOldNotes(), server.log.writes]).toEqual([[false], []])
})

test('keeps a write over a login that has ended, for its own account only', async ({
  page,
  server,
}) => {
  await expect(syncStatus(page)).toHaveText('Idle')
  const held = server.hold('POST /api/notes')
  await addNote(page, 'Thaw')
  await held.arrived
  server.logins.endAll()
  held.release()
  await expect(page.getByText('Your login has ended')).toBeVisible()

  await button(page, 'Log in as Canal demo').click()
  await expect(rows(page)).toHaveCount(20)
  await expect(syncStatus(page)).toHaveText('Idle')
  await button(page, 'Log out').click()
  expect(server.log.writes).toEqual([])
  await page.reload()
  await button(page, 'Log in as River demo').click()
  await expect.poll(() => server.log.writes).toMatchObject([{ note: { title: 'Thaw' } }])
  await expect(row(page, 'Thaw')).toBeVisible()
})
