import { expect, type Page } from '@playwright/test'
import { startTestServer } from '../../support/notes-server.js'
import { addNote, BATTERY, button, field, link, PHOTOS, row, rows } from './app.js'
import { saveStatus, secondTab, storedCount, syncStatus, test } from './app.js'

test.use({ serviceWorkers: 'allow' })

/** Opens the feed, and waits until the app's files and its data are stored. */
async function visit(page: Page) {
  await page.goto('/')
  await expect(rows(page)).toHaveCount(20)
  await page.evaluate(() => navigator.serviceWorker.ready)
  // The feed, the folders, the settings, the revision and six authors.
  await expect.poll(() => storedCount(page, 'queries')).toBe(10)
}

test('makes, renames and pins a note offline, and sends each write once after a reload', async ({
  page,
  context,
  server,
}) => {
  await visit(page)
  await context.setOffline(true)
  await expect(syncStatus(page)).toHaveText('Offline')
  await addNote(page, 'Thaw')
  await link(page, 'Thaw').click()
  await field(page, 'Title').fill('Early thaw')
  await button(page, 'Pin Early thaw').click()
  await button(page, `Delete ${PHOTOS}`).click()
  await expect(syncStatus(page)).toHaveText('Offline · 4 writes waiting')
  await expect.poll(() => storedCount(page, 'writes')).toBe(4)

  await page.reload()
  await expect(syncStatus(page)).toHaveText('Offline · 4 writes waiting')
  await expect(rows(page).first()).toContainText(/Early thaw.*Not sent yet/)
  await expect(row(page, PHOTOS)).toBeHidden()
  await expect(page.getByText('Waiting to be sent')).toBeVisible()
  await link(page, 'Table').click()
  await expect(page.getByText('This will load when you are back online.')).toBeVisible()
  await page.goBack()
  expect(server.log.writes).toEqual([])

  await context.setOffline(false)
  await expect(syncStatus(page)).toHaveText('Idle')
  await expect(saveStatus(page)).toHaveText('Saved')
  expect(server.log.writes).toMatchObject([
    { kind: 'create', note: { title: 'Thaw' } },
    { kind: 'update', note: { title: 'Early thaw' } },
    { kind: 'update', note: { title: 'Early thaw', pinned: true } },
    { kind: 'delete', note: { title: PHOTOS } },
  ])
  await expect(page).toHaveURL(`/?note=${server.log.writes[0].note.id}`)
  await expect(row(page, 'Early thaw')).not.toContainText('Not sent yet')
})

test('goes on editing a note as the server names it', async ({ page, server }) => {
  await visit(page)
  const held = server.hold('POST /api/notes')
  await addNote(page, 'Thaw')
  await link(page, 'Thaw').click()
  await field(page, 'Text').pressSequentially('Ice ')
  await expect(row(page, 'Thaw')).toContainText('Ice')
  held.release()
  await expect(page).not.toHaveURL(/tmp_/)
  await page.keyboard.type('is out')
  await expect(saveStatus(page)).toHaveText('Saved')
  expect(server.log.writes.at(-1).note).toMatchObject({ title: 'Thaw', body: 'Ice is out' })
  await page.reload()
  await expect(field(page, 'Text')).toHaveValue('Ice is out')
})

test('saves what is typed offline, before and after a reload', async ({
  page,
  context,
  server,
}) => {
  await visit(page)
  await context.setOffline(true)
  await link(page, BATTERY).click()
  await field(page, 'Title').fill('Solar panel')
  await expect(saveStatus(page)).toHaveText('Waiting to be sent')
  await expect.poll(() => storedCount(page, 'writes')).toBe(1)
  await page.reload()
  await field(page, 'Text').fill('Facing south')
  await expect(row(page, 'Solar panel')).toContainText('Facing south')

  await context.setOffline(false)
  const saved = { title: 'Solar panel', body: 'Facing south' }
  await expect.poll(() => server.log.writes.at(-1)?.note).toMatchObject(saved)
  await expect(saveStatus(page)).toHaveText('Saved')
  await expect(page.getByRole('alert')).toBeHidden()
})

test('opens while the server is down, and sends its write when that is back', async ({
  page,
  server,
}) => {
  await visit(page)
  await server.close()
  await addNote(page, 'Thaw')
  await expect.poll(() => storedCount(page, 'writes')).toBe(1)
  await page.reload()
  await expect(row(page, 'Thaw')).toContainText('Not sent yet')
  await expect(syncStatus(page)).toHaveText('1 write waiting')
  await link(page, 'Table').click()
  await expect(page.getByRole('alert')).toContainText('The server is out of reach')
  await page.goBack()

  const restarted = await startTestServer({ port: Number(new URL(server.url).port) })
  try {
    await expect(row(page, 'Thaw')).not.toContainText('Not sent yet')
    expect(restarted.log.writes).toMatchObject([{ kind: 'create', note: { title: 'Thaw' } }])
  } finally {
    await restarted.close()
  }
})

test('applies a write once when the page reloads before its reply', async ({ page, server }) => {
  await visit(page)
  const reply = server.hold('POST /api/notes', 'reply')
  await addNote(page, 'Thaw')
  await reply.arrived
  await page.reload()
  await expect(row(page, 'Thaw')).toContainText('Not sent yet')
  await expect.poll(() => server.requests('POST').length).toBeGreaterThan(1)
  reply.release()

  await expect(syncStatus(page)).toHaveText('Idle')
  await expect(row(page, 'Thaw').getByRole('link')).toHaveCount(1)
  expect(server.log.writes).toHaveLength(1)
})

test('edits in one tab a note that another has not sent yet', async ({ page, server }) => {
  await visit(page)
  const other = await secondTab(page)
  const held = server.hold('POST /api/notes')
  await addNote(page, 'Thaw')
  await expect(row(other, 'Thaw')).toContainText('Not sent yet')
  await button(other, 'Pin Thaw').click()
  await expect(syncStatus(page)).toHaveText('2 writes waiting')
  held.release()
  for (const tab of [page, other]) {
    await expect(syncStatus(tab)).toHaveText('Idle')
    await expect(button(tab, 'Pin Thaw')).toHaveAttribute('aria-pressed', 'true')
    await expect(link(tab, 'Inbox')).toContainText('25')
  }
  expect(server.requests(/POST|PATCH/).map(({ status }) => status)).toEqual([201, 200])
})
