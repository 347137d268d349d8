import { expect } from '@playwright/test'
import { addNote, BATTERY, button, field, link, MAYFLY, PHOTOS } from './app.js'
import { row, rows, syncStatus, test, watch } from './app.js'

test.beforeEach(async ({ page }) => {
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
  await expect(link(page, '<b>Thaw</b>')).toBeVisible()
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
  await expect(syncStatus(page)).toHaveText('Idle')
  expect(await isDeletedShown()).toEqual([false])
  expect(server.log.writes).toMatchObject([{ kind: 'delete', note: { title: PHOTOS } }])
})

test('rolls back create, pin and delete at full failure, and sends them again', async ({
  page,
  server,
}) => {
  await page.getByLabel('Failure rate').fill('100')
  await expect.poll(() => server.settings.failureRate).toBe(1)
  await addNote(page, 'Thaw')
  await button(page, `Pin ${BATTERY}`).click()
  await button(page, `Delete ${PHOTOS}`).click()

  const failures = page.getByRole('region', { name: 'Failed writes' }).getByRole('alert')
  await expect(failures).toHaveText([/create “Thaw”/, /the pin on/, /Could not delete/])
  await expect(row(page, 'Thaw')).toBeHidden()
  await expect(button(page, `Pin ${BATTERY}`)).toHaveAttribute('aria-pressed', 'false')
  await expect(row(page, PHOTOS)).toBeVisible()
  expect(server.requests('POST')).toHaveLength(3)

  await page.getByLabel('Failure rate').fill('0')
  await expect.poll(() => server.settings.failureRate).toBe(0)
  for (let left = 2; left >= 0; left--) {
    await failures.first().getByRole('button', { name: 'Try again' }).click()
    await expect(failures).toHaveCount(left)
  }
  await expect(link(page, 'Thaw')).toBeVisible()
  await expect(rows(page).first()).toContainText(BATTERY)
  await expect(row(page, PHOTOS)).toBeHidden()
  const applied = () => server.log.writes.map(({ kind }) => kind)
  await expect.poll(applied).toEqual(['create', 'update', 'delete'])
})

test('keeps typing out of the lists and over a reload, until it is saved', async ({
  page,
  server,
}) => {
  await link(page, BATTERY).click()
  await field(page, 'Title').fill('Solar panel')
  await expect(page.getByText('Unsaved changes')).toBeVisible()
  await expect(link(page, BATTERY)).toBeVisible()

  await page.reload()
  await expect(field(page, 'Title')).toHaveValue('Solar panel')
  await page.getByRole('combobox', { name: 'Folder' }).selectOption('Ideas')
  await button(page, 'Save').click()
  await expect(page.getByText('Up to date as of')).toBeVisible()
  await expect(row(page, 'Solar panel')).toContainText('Ideas')
  await expect(link(page, 'Ideas')).toContainText('13')
  expect(server.log.writes).toMatchObject([{ note: { title: 'Solar panel', version: 2 } }])
})

test('offers the draft again when a save fails after its editor closed', async ({
  page,
  server,
}) => {
  const held = server.hold('PATCH /api/notes')
  server.fail('PATCH /api/notes', { status: 400 })
  await link(page, BATTERY).click()
  await field(page, 'Title').fill('Solar panel')
  await button(page, 'Save').click()
  await button(page, 'Close the editor').click()
  await expect(row(page, 'Solar panel')).toBeVisible()

  held.release()
  await expect(row(page, BATTERY)).toBeVisible()
  await link(page, 'Open the draft').click()
  await expect(field(page, 'Title')).toHaveValue('Solar panel')
  await button(page, 'Discard changes').click()
  await expect(field(page, 'Title')).toHaveValue(BATTERY)
})

test('merges the edits of two windows, and asks about the field that both changed', async ({
  page,
  browser,
  server,
}) => {
  const other = await browser.newPage()
  await other.goto(`${server.url}/?note=n120`)
  await link(page, BATTERY).click()
  await expect(syncStatus(page)).toHaveText('Idle')
  await field(page, 'Title').fill('My title')
  await field(other, 'Title').fill('Their title')
  await field(other, 'Text').fill('Their text')
  await button(other, 'Save').click()
  await expect(other.getByText('Up to date as of')).toBeVisible()
  await other.close()

  await button(page, 'Save').click()
  const conflict = page.getByRole('region', { name: 'The title was also changed elsewhere' })
  await expect(conflict.getByRole('paragraph')).toHaveText(['My title', 'Their title'])
  await expect(field(page, 'Text')).toHaveValue('Their text')
  await expect(button(page, 'Save')).toBeDisabled()

  await button(page, 'Keep mine').click()
  await button(page, 'Save').click()
  await expect(page.getByText('Up to date as of')).toBeVisible()
  const saved = { title: 'My title', body: 'Their text', version: 3 }
  expect(await server.send('GET', '/api/notes/n120')).toMatchObject(saved)
})
