import AxeBuilder from '@axe-core/playwright'
import { expect, type Locator, type Page } from '@playwright/test'
import { BATTERY, button, field, link, row, rows, skipUndoWait, syncStatus, test } from './app.js'

async function expectAccessible(page: Page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze()
  expect(violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([])
}

async function tabTo(target: Locator) {
  await expect(target).toBeVisible()
  for (let presses = 0; presses < 40; presses++) {
    if (await target.evaluate((element) => element.matches(':focus'))) break
    await target.page().keyboard.press('Tab')
  }
  await expect(target).toBeFocused()
}

for (const colorScheme of ['light', 'dark'] as const) {
  test(`a list, a conflict and the toasts pass axe in the ${colorScheme} theme`, async ({
    page,
    server,
  }) => {
    await page.emulateMedia({ colorScheme })
    await page.goto('/folders/ideas?note=n114')
    await expect(syncStatus(page)).toHaveText('Idle')
    server.settings.refusesWrites = true
    await field(page, 'Title').fill('Mine')
    await rows(page).nth(1).getByRole('button', { name: 'Pin' }).click()
    await expect(page.getByRole('alert')).toHaveCount(2)
    server.settings.refusesWrites = false
    await server.send('PATCH', '/api/notes/n114', { title: 'Theirs' })
    await expect(button(page, 'Keep mine')).toBeVisible()
    await expect(syncStatus(page)).toHaveText('Idle')
    await rows(page).nth(2).getByRole('button', { name: 'Delete' }).click()
    await expect(button(page, 'Undo')).toBeVisible()
    await expectAccessible(page)
  })
}

test('the other pages pass axe, and fit a phone', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 })
  await page.goto('/table')
  for (const name of ['Table', 'Search', 'Export', 'Waterfall', 'New note']) {
    await link(page, name).click()
    await expect(syncStatus(page)).toHaveText('Idle')
    await expectAccessible(page)
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
  }
  await button(page, 'Log out').click()
  await expect(button(page, 'Log in as Canal demo')).toBeVisible()
  await expectAccessible(page)
})

test('a note is created, edited, pinned and deleted by keyboard alone', async ({
  page,
  server,
}) => {
  const { keyboard } = page
  await page.clock.install()
  await page.goto('/')
  await tabTo(link(page, 'New note'))
  await keyboard.press('Enter')
  await expect(field(page, 'Title')).toBeFocused()
  await keyboard.type('Thaw')
  await keyboard.press('Escape')
  await expect(link(page, 'New note')).toBeFocused()
  await keyboard.press('Enter')
  await expect(field(page, 'Title')).toHaveValue('Thaw')
  await keyboard.press('Enter')
  await expect(link(page, 'New note')).toBeFocused()

  await tabTo(link(page, 'Thaw'))
  await keyboard.press('Enter')
  await tabTo(field(page, 'Text'))
  await keyboard.type('Early')
  await keyboard.press('Control+Enter')
  await expect(row(page, 'Thaw')).toContainText('Early')
  await keyboard.press('Escape')
  await expect(link(page, 'Thaw')).toBeFocused()

  await tabTo(button(page, 'Pin Thaw'))
  await keyboard.press('Space')
  await expect(rows(page).first()).toContainText('Thaw')
  await keyboard.press('Space')
  await expect(rows(page).nth(2)).toContainText('Thaw')
  await keyboard.press('Shift+Tab')
  await keyboard.press('Enter')
  await expect(link(page, BATTERY)).toBeFocused()
  await skipUndoWait(page)
  const applied = () => server.log.writes.map(({ kind }) => kind)
  await expect.poll(applied).toEqual(['create', 'update', 'update', 'update', 'delete'])
})
