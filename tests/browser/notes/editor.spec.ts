import { expect } from '@playwright/test'
import { addNote, BATTERY, button, connection, field, link, row } from './app.js'
import { saveStatus, secondTab, syncStatus, test, tray } from './app.js'

test.beforeEach(async ({ page }) => {
  await page.goto('/?note=n120')
  await expect(connection(page)).toHaveText('Live')
  await expect(syncStatus(page)).toHaveText('Idle')
})

test("saves itself, keeps a space that the server trims, and undoes only one's own edits", async ({
  page,
  server,
}) => {
  await field(page, 'Title').fill('Solar ')
  await expect.poll(() => server.log.writes).toMatchObject([{ note: { title: 'Solar' } }])
  await expect(syncStatus(page)).toHaveText('Idle')
  await page.keyboard.type('panel')
  await expect(link(page, 'Solar panel')).toBeVisible()
  await expect(saveStatus(page)).toHaveText('Saved')

  const other = await secondTab(page, '/?note=n120')
  await field(other, 'Text').fill('Facing south')
  await expect(field(page, 'Text')).toHaveValue('Facing south')
  await expect(async () => {
    await field(page, 'Title').press('Control+z')
    await expect(button(page, 'Undo edit')).toBeDisabled({ timeout: 100 })
  }).toPass()
  await expect(field(other, 'Title')).toHaveValue(BATTERY)
  expect(server.log.writes.at(-1).note).toMatchObject({ title: BATTERY, body: 'Facing south' })
  await button(page, 'Redo edit').click()
  await expect(field(page, 'Title')).toHaveValue(/^Solar/)
})

test('keeps an invalid edit unsent over a reload, and saves one made just before a reload', async ({
  page,
  server,
}) => {
  await field(page, 'Title').fill('')
  await page.reload()
  await expect(page.getByRole('alert')).toHaveText('Give the note a title.')
  await expect(link(page, BATTERY)).toBeVisible()

  await field(page, 'Title').fill('Solar panel')
  await page.getByRole('combobox', { name: 'Folder' }).selectOption('Ideas')
  await page.reload()
  await expect(row(page, 'Solar panel')).toContainText('Ideas')
  await expect(link(page, 'Ideas')).toContainText('13')
  await expect(saveStatus(page)).toHaveText('Saved')
  expect(server.log.writes.at(-1).note).toMatchObject({ title: 'Solar panel', folder: 'ideas' })
  expect(server.requests('PATCH').filter(({ status }) => status === 400)).toEqual([])
})

test('saves as it closes, and offers the draft again if someone saved first', async ({
  page,
  server,
}) => {
  const held = server.hold('PATCH /api/notes')
  await field(page, 'Title').fill('Solar panel')
  await button(page, 'Close the editor').click()
  await held.arrived
  await expect(row(page, 'Solar panel')).toBeVisible()
  server.settings.refusesWrites = true
  held.release()
  await expect(tray(page)).toContainText('Could not save “Solar panel”')
  await expect(row(page, BATTERY)).toBeVisible()

  server.settings.refusesWrites = false
  await server.send('PATCH', '/api/notes/n120', { body: 'Facing south' })
  await button(page, 'Retry').click()
  await link(page, 'Open the draft').click()
  await expect
    .poll(() => server.log.writes.at(-1).note)
    .toMatchObject({ title: 'Solar panel', body: 'Facing south' })
  await button(page, 'Close the editor').click()
  await expect(tray(page)).toBeHidden()
})

test("keeps a new note's refused save, when the note is opened after a reload", async ({
  page,
  server,
}) => {
  const held = server.hold('POST /api/notes')
  const mend = server.fail('PATCH /api/notes', { status: 400 })
  await addNote(page, 'Thaw')
  await link(page, 'Thaw').click()
  await field(page, 'Text').fill('Ice out')
  await button(page, 'Close the editor').click()
  held.release()
  await expect(tray(page)).toContainText('Could not save “Thaw”')
  mend()
  await page.goto(`/?note=${server.log.writes[0].note.id}`)
  await expect(field(page, 'Text')).toHaveValue('Ice out')
  await expect(saveStatus(page)).toHaveText('Saved')
  await expect(tray(page)).toHaveCount(0)
  expect(server.log.writes.at(-1).note).toMatchObject({ title: 'Thaw', body: 'Ice out' })
})

test("merges another browser's edit as it comes, and asks about the field that both changed", async ({
  page,
  browser,
  server,
}) => {
  const other = await browser.newPage({ storageState: { cookies: [], origins: [] } })
  await other.goto(`${server.url}/?note=n120`)
  await button(other, 'Log in as River demo').click()
  // An empty title is not saved, so this edit is still open when the other arrives.
  await field(page, 'Title').fill('')
  await field(other, 'Title').fill('Their title')
  await field(other, 'Text').fill('Their text')
  await expect(row(page, 'Their title')).toContainText('Their text')
  await expect(field(page, 'Text')).toHaveValue('Their text')

  await field(page, 'Title').fill('My title')
  const conflict = page.getByRole('region', { name: 'The title was also changed elsewhere' })
  await expect(conflict.getByRole('paragraph')).toHaveText(['My title', 'Their title'])
  await button(page, 'Keep mine').click()
  await expect(field(other, 'Title')).toHaveValue('My title')
  expect(server.log.writes.at(-1).note).toMatchObject({ title: 'My title', body: 'Their text' })
  await other.close()
})
