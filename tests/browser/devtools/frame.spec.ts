import { expect } from '@playwright/test'
import axe from 'axe-core'
import { busyApp } from '../../devtools/busy-app.mjs'
import { busyWrites } from '../../devtools/busy-writes.mjs'
import { button, inspect, item, panel, row, rows, tab, test, views } from './fixtures.js'

test('docks, resizes and changes theme, and remembers that after a reload', async ({ page }) => {
  await inspect(page)
  await button(page, 'Dock to left').click()
  await page.getByRole('separator').hover()
  await page.mouse.down()
  await page.mouse.move(500, 300)
  await page.mouse.up()
  await page.getByRole('separator').press('ArrowRight')
  await button(page, 'Theme: system').click()

  await inspect(page)
  expect(await panel(page).boundingBox()).toEqual({ x: 0, y: 0, width: 524, height: 720 })
  await expect(panel(page)).toHaveCSS('background-color', 'rgb(31, 32, 35)')
})

test('starts from its options when the stored choices are unusable', async ({ page }) => {
  await page.addInitScript(() =>
    localStorage.setItem('freshet-devtools', '{"version":1,"position":"inside"}'),
  )
  await inspect(page)
  await expect(button(page, 'Dock to bottom')).toHaveAttribute('aria-pressed', 'true')
})

test('moves to a window of its own and back', async ({ page }) => {
  await inspect(page)
  const [popOut] = await Promise.all([
    page.waitForEvent('popup'),
    button(page, 'Open in a window').click(),
  ])
  await page.evaluate(() => client.setQueryData(['note'], 1))
  await expect(row(popOut, 'note')).toHaveCSS('display', 'grid')
  await expect(panel(page)).toHaveCount(0)
  await popOut.close({ runBeforeUnload: true })
  await expect(row(page, 'note')).toBeVisible()
})

test('shares no style with the page', async ({ page }) => {
  await page.goto('/plain/')
  await page.addStyleTag({ content: '* { color: red !important; letter-spacing: 9px !important }' })
  await page.evaluate(() => {
    document.body.append(
      Object.assign(document.createElement('p'), { className: 'panel', id: 'own' }),
    )
    mountDevtools(client, { initialIsOpen: true })
  })
  await expect(panel(page)).toHaveCSS('color', 'rgb(29, 33, 39)')
  await expect(panel(page)).toHaveCSS('letter-spacing', 'normal')
  await expect(page.locator('#own')).toHaveCSS('display', 'block')
})

test('works under a strict content security policy', async ({ page }) => {
  await inspect(page, () => client.setQueryData(['note'], 1), '/plain/?strict')
  await expect(row(page, 'note')).toHaveCSS('display', 'grid')
})

test('shows nothing when it is unmounted before its code has loaded', async ({ page }) => {
  await page.goto('/plain/')
  await page.evaluate(() => {
    mountDevtools(client, { initialIsOpen: true })()
    mountDevtools(client, { buttonPosition: 'top-left' })
  })
  expect(await button(page, 'Open Freshet devtools').boundingBox()).toMatchObject({ x: 14, y: 14 })
  await expect(page.locator('freshet-devtools')).toHaveCount(1)
})

test('works by keyboard alone', async ({ page }) => {
  await page.goto('/plain/')
  await page.evaluate(() => {
    mountDevtools(client)
    client.setQueryData(['a'], 0)
    client.setQueryData(['b'], { list: ['old'] })
  })
  const launcher = button(page, 'Open Freshet devtools')
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key)
  }
  const tabTo = async (target) => {
    await target.waitFor()
    for (let presses = 0; presses < 30; presses++) {
      if (await target.evaluate((element) => element.matches(':focus'))) return
      await press('Tab')
    }
    throw new Error(`Tab does not reach ${target}`)
  }

  await tabTo(launcher)
  await press('Enter')
  await expect(tab(page, 'Queries')).toBeFocused()
  await press('ArrowRight')
  await expect(page.getByRole('tabpanel', { name: 'Mutations' })).toBeVisible()
  await press('Home')
  await tabTo(page.getByRole('grid'))
  await press('ArrowDown', 'ArrowDown')
  await tabTo(page.getByRole('tree', { name: 'data' }))
  await press('ArrowDown', 'ArrowRight', 'ArrowRight', 'Enter')
  await page.keyboard.type('new')
  await press('Enter')
  expect(await page.evaluate(() => client.getQueryData(['b']))).toEqual({ list: ['new'] })

  await press('Escape')
  await expect(page.getByRole('grid')).toBeFocused()
  await press('ArrowDown')
  await expect(button(page, 'Close details')).toBeVisible()
  await press('Escape')
  await expect(button(page, 'Close details')).toBeHidden()
  await expect(page.getByRole('grid')).toBeFocused()
  await press('Escape')
  await expect(launcher).toBeFocused()
})

test('passes axe in each view and both themes', async ({ page }) => {
  async function expectNoViolation() {
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme })
      // Only colours differ between the themes.
      const options = colorScheme === 'dark' ? { runOnly: 'color-contrast' } : {}
      const violations = await page.evaluate(async (given) => {
        const report = await window.axe.run({ ...given, resultTypes: ['violations'] })
        return report.violations.flatMap(({ id, nodes }) =>
          nodes.map((node) => `${id}: ${node.html}`),
        )
      }, options)
      expect(violations).toEqual([])
    }
  }
  test.slow()
  await page.addInitScript(axe.source)
  await inspect(page, busyApp)
  await page.evaluate(busyWrites)
  await row(page, 'optimistic').click()
  await item(page, /^total/).dblclick()
  await expectNoViolation()
  for (const name of views.slice(1)) {
    await tab(page, name).click()
    if (name !== 'Waterfalls') await rows(page).first().click()
    await expectNoViolation()
  }
  await page.setViewportSize({ width: 375, height: 667 })
  await expectNoViolation()
  await button(page, 'Close devtools').click()
  await expectNoViolation()
})

test('fits each view and its details into the width of a phone', async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 667 })
  await inspect(page, busyApp)
  await page.evaluate(busyWrites)
  const overflowing = () =>
    panel(page)
      .locator('[role=tab], .window-tools, [role=row] > *, .details, .lane > *, .status-bar span')
      .evaluateAll((all) =>
        all.filter((it) => it.getBoundingClientRect().right > 375).map((it) => it.outerHTML),
      )
  for (const name of views) {
    await tab(page, name).click()
    await expect(page.getByRole('tabpanel', { name })).toBeVisible()
    await expect.poll(overflowing).toEqual([])
    if (name === 'Waterfalls') continue
    await rows(page).last().click()
    await expect(button(page, 'Close details')).toBeInViewport()
    await expect(page.getByRole('row', { selected: true })).toBeInViewport()
    expect((await page.locator('.details').boundingBox()).height).toBeGreaterThan(200)
    expect(await overflowing()).toEqual([])
  }
})
