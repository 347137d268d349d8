import { expect } from '@playwright/test'
import { button, panel, rows, test } from './fixtures.js'

const withPanel = ['react', 'react-18', 'vue', 'solid', 'solid-v1', 'angular']

for (const framework of [...withPanel, 'svelte']) {
  test(`${framework}: shows the provided client, follows its props, and leaves nothing`, async ({
    page,
  }) => {
    await page.goto(`/${framework}/`)
    await expect(rows(page)).toHaveText([/"provided"/])

    await page.evaluate(() => void setProps({ theme: 'dark', client: otherClient }))
    await expect(rows(page)).toHaveText([/"other"/])
    await expect(panel(page)).toHaveCSS('color-scheme', 'dark')

    await page.evaluate(() => void unmount())
    await expect(page.locator('freshet-devtools')).toHaveCount(0)
    const isHeard = () => [client, otherClient].map((each) => each.getQueryCache().hasListeners())
    expect(await page.evaluate(isHeard)).toEqual([false, false])
  })
}

for (const framework of withPanel) {
  test(`${framework}: embeds a panel of the given height, which asks to be closed`, async ({
    page,
  }) => {
    await page.goto(`/${framework}/?panel`)
    await expect(rows(page)).toHaveText([/"provided"/])
    await expect(page.locator('#app').locator(panel(page))).toHaveCSS('height', '300px')

    await button(page, 'Close devtools').click()
    await expect(page).toHaveTitle('closed')
  })
}

test('angular: loadDevtools follows a signal', async ({ page }) => {
  await page.goto('/angular/')
  await expect(panel(page)).toBeVisible()
  await page.evaluate(() => setProps({ loadDevtools: false }))
  await expect(panel(page)).toHaveCount(0)
  await page.evaluate(() => setProps({ loadDevtools: true }))
  await expect(panel(page)).toBeVisible()
})
