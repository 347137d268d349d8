import { expect, type Page } from '@playwright/test'
import { startTestServer } from '../../support/notes-server.js'
import { addNote, BATTERY, button, field, link, PHOTOS } from './app.js'
import { row, rows, syncStatus, test } from './app.js'

test.use({ serviceWorkers: 'allow' })

function storedCount(page: Page, store: 'queries' | 'writes') {
  return page.evaluate(async (store) => {
    const resultOf = (request) =>
      new Promise<any>((resolve) =>
        request.addEventListener('success', () => resolve(request.result)),
      )
    const [{ name }] = await indexedDB.databases()
    const database = await resultOf(indexedDB.open(name))
    const count = await resultOf(database.transaction(store).objectStore(store).count())
    database.close()
    return count
  }, store)
}

/** Opens the feed, and waits until the app's files and its data are stored. */
async function visit(page: Page) {
  await page.goto('/')
  await expect(rows(page)).toHaveCount(20)
  await page.evaluate(() => navigator.serviceWorker.ready)
  // The feed, the folders, the settings and six authors.
  await expect.poll(() => storedCount(page, 'queries')).toBe(9)
}

test('opens offline, counts its waiting writes over a reload, and sends each once', async ({
  page,
  context,
  server,
}) => {
  await visit(page)
  await context.setOffline(true)
  await expect(syncStatus(page)).toHaveText('Offline')
  await addNote(page, 'Thaw')
  await button(page, 'Pin Thaw').click()
  await button(page, `Delete ${PHOTOS}`).click()
  await link(page, BATTERY).click()
  await field(page, 'Title').fill('Solar panel')
  await button(page, 'Save').click()
  await expect(syncStatus(page)).toHaveText('Offline · 4 writes waiting')
  await expect.poll(() => storedCount(page, 'writes')).toBe(4)

  await page.reload()
  await expect(syncStatus(page)).toHaveText('Offline · 4 writes waiting')
  await expect(rows(page).first()).toContainText(/Thaw.*Not sent yet/)
  await expect(row(page, 'Solar panel')).toBeVisible()
  await expect(row(page, PHOTOS)).toBeHidden()
  await expect(page.getByText('Waiting to be sent')).toBeVisible()
  await link(page, 'Table').click()
  await expect(page.getByText('This will load when you are back online.')).toBeVisible()
  await page.goBack()
  expect(server.log.writes).toEqual([])

  await context.setOffline(false)
  await expect(syncStatus(page)).toHaveText('Idle')
  await expect(rows(page).first().getByRole('link')).toHaveText('Thaw')
  await expect(page.getByText('Up to date as of')).toBeVisible()
  expect(server.log.writes).toMatchObject([
    { kind: 'create', note: { title: 'Thaw' } },
    { kind: 'update', note: { title: 'Thaw', pinned: true } },
    { kind: 'delete', note: { title: PHOTOS } },
    { kind: 'update', note: { title: 'Solar panel' } },
  ])
})

test('keeps further edits in the draft while a save waits', async ({ page, context, server }) => {
  await visit(page)
  await context.setOffline(true)
  await link(page, BATTERY).click()
  await field(page, 'Title').fill('Solar panel')
  await button(page, 'Save').click()
  await button(page, 'Close the editor').click()
  await link(page, 'Solar panel').click()
  await field(page, 'Text').fill('Facing south')
  await expect(button(page, 'Save')).toBeDisabled()

  await context.setOffline(false)
  await expect(syncStatus(page)).toHaveText('Idle')
  await button(page, 'Save').click()
  await expect(page.getByText('Up to date as of')).toBeVisible()
  const saved = { title: 'Solar panel', body: 'Facing south' }
  expect(await server.send('GET', '/api/notes/n120')).toMatchObject(saved)
  expect(server.requests('PATCH').map(({ status }) => status)).toEqual([200, 200])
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
    await expect(link(page, 'Thaw')).toBeVisible()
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

test("shows one tab's write in another, and sends it once", async ({ page, context, server }) => {
  await visit(page)
  const other = await context.newPage()
  await other.goto('/')
  await expect(rows(other)).toHaveCount(20)

  const held = server.hold('POST /api/notes')
  await addNote(page, 'Thaw')
  await expect(row(other, 'Thaw')).toContainText('Not sent yet')
  await expect(syncStatus(other)).toHaveText('1 write waiting')
  held.release()
  for (const tab of [page, other]) {
    await expect(link(tab, 'Thaw')).toBeVisible()
    await expect(link(tab, 'Inbox')).toContainText('25')
  }
  expect(server.requests('POST')).toHaveLength(1)
})
