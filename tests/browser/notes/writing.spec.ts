import { expect } from '@playwright/test'
import { addNote, BATTERY, button, link, MAYFLY, PHOTOS, row, rows } from './app.js'
import { secondTab, skipUndoWait, storedCount, syncStatus, test, tray, watch } from './app.js'

test.beforeEach(async ({ page }) => {
  await page.clock.install()
  await page.goto('/')
  await expect(rows(page)).toHaveCount(20)
})

test('shows a new note at once, and once only, until the server confirms it', async ({
  page,
  server,
}) => {
  const copies = await watch(page, () => {
    const titles = [...document.querySelectorAll('.note h2')]
    return titles.filter((title) => title.textContent === '<b>Thaw</b>').length
  })
  const reply = server.hold('POST /api/notes', 'reply')
  await addNote(page, '<b>Thaw</b>')
  await reply.arrived
  await expect(row(page, '<b>Thaw</b>')).toContainText('Not sent yet')
  await expect(link(page, 'Inbox')).toContainText('25')
  await expect(syncStatus(page)).toHaveText('1 write waiting')

  // This folder first loads while the server has the note and the app has no reply.
  await link(page, 'Inbox').click()
  await link(page, 'All notes').click()
  reply.release()
  await expect(row(page, '<b>Thaw</b>')).not.toContainText('Not sent yet')
  await expect(syncStatus(page)).toHaveText('Idle')
  await expect(link(page, 'Inbox')).toContainText('25')
  expect(Math.max(...(await copies()))).toBe(1)
  await link(page, 'Inbox').click()
  await expect(rows(page)).toHaveCount(25)
})

test('takes back a failed pin, and keeps the delete that overlapped it', async ({
  page,
  server,
}) => {
  const held = server.hold('PATCH /api/notes')
  server.fail('PATCH /api/notes', { status: 400 })
  await button(page, `Pin ${BATTERY}`).click()
  await button(page, `Delete ${PHOTOS}`).click()
  await expect(rows(page).first()).toContainText(BATTERY)
  await expect(row(page, PHOTOS)).toBeHidden()
  const isDeletedShown = await watch(page, () => !!document.querySelector('[href$="note=n118"]'))

  held.release()
  await expect(page.getByRole('alert')).toContainText(`Could not change the pin on “${BATTERY}”`)
  await expect(rows(page).first()).toContainText(MAYFLY)
  await skipUndoWait(page)
  await expect(syncStatus(page)).toHaveText('Idle')
  expect(await isDeletedShown()).toEqual([false])
  expect(server.log.writes).toMatchObject([{ kind: 'delete', note: { title: PHOTOS } }])
})

test('undoes a delete from either tab, and sends one that is not undone', async ({
  page,
  server,
}) => {
  const other = await secondTab(page)
  for (const tab of [page, other]) {
    await button(page, `Delete ${PHOTOS}`).click()
    await expect(row(other, PHOTOS)).toBeHidden()
    await button(tab, 'Undo').click()
    for (const each of [page, other]) await expect(row(each, PHOTOS)).toBeVisible()
  }
  await button(page, `Delete ${BATTERY}`).click()
  await expect(page.getByText(`Deleted “${BATTERY}”.`)).toBeVisible()
  await expect.poll(() => storedCount(page, 'writes')).toBe(1)
  await page.reload()
  await expect(syncStatus(page)).toHaveText('Idle')
  await expect(row(page, BATTERY)).toBeHidden()
  expect(server.log.writes).toMatchObject([{ kind: 'delete', note: { title: BATTERY } }])
})

test('waits out a server that fails', async ({ page, server }) => {
  server.fail('POST /api/notes', { times: 2 })
  await addNote(page, 'Thaw')
  await expect.poll(() => server.log.writes).toMatchObject([{ note: { title: 'Thaw' } }])
  await expect(tray(page)).toBeHidden()
})

test('keeps refused writes in a tray, over a reload and for both tabs', async ({
  page,
  server,
}) => {
  await page.getByLabel('Refuse writes').click()
  await expect.poll(() => server.settings.refusesWrites).toBe(true)
  await addNote(page, 'Thaw')
  await button(page, `Pin ${BATTERY}`).click()
  await button(page, `Delete ${PHOTOS}`).click()
  await skipUndoWait(page)
  await expect(tray(page)).toHaveCount(3)
  await expect(row(page, 'Thaw')).toBeHidden()
  await expect(button(page, `Pin ${BATTERY}`)).toHaveAttribute('aria-pressed', 'false')
  await expect(row(page, PHOTOS)).toBeVisible()

  await page.reload()
  const other = await secondTab(page)
  await expect(tray(page)).toHaveText([/create “Thaw”.*refuse writes/, /the pin on/, /delete/])
  server.settings.refusesWrites = false
  await tray(other).last().getByRole('button', { name: 'Discard' }).click()
  await expect(tray(page)).toHaveCount(2)
  await tray(page).first().getByRole('button', { name: 'Retry' }).click()
  await expect(tray(other)).toHaveCount(1)
  await tray(other).getByRole('button', { name: 'Retry' }).click()
  await expect.poll(() => server.log.writes.map(({ kind }) => kind)).toEqual(['create', 'update'])
  for (const tab of [page, other]) {
    await expect(rows(tab).first()).toContainText(BATTERY)
    await expect(row(tab, 'Thaw')).toHaveCount(1)
    await expect(tray(tab)).toBeHidden()
  }
})
