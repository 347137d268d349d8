import { expect, type Page } from '@playwright/test'
import { lazyChunkMs, replyMs } from '../../devtools/site.mjs'
import { button, row, tab, test } from './fixtures.js'

const dependent = {
  keys: [['user'], ['projects', 'user-7']],
  advice: /Dependent query.*Join the two on the server/,
}
const child = {
  keys: [['article'], ['comments']],
  advice: /Child waits for parent.*Hoist the query/,
}
const lazy = {
  keys: [['feed'], ['chart']],
  advice: /lazy-.*\.js.*Lazy component.*prefetch it/,
  gapMs: lazyChunkMs,
}
const suspense = {
  keys: [['users'], ['teams'], ['projects']],
  advice: /Serial suspense.*useSuspenseQueries/,
}

const flat = ['parallel', 'hoisted', 'polling']
const sites = {
  react: {
    waterfalls: { dependent, child, lazy, suspense, suspendedParent: child },
    flat: [...flat, 'pages'],
  },
  solid: { waterfalls: { dependent, child, lazy }, flat },
  'solid-v1': { waterfalls: { dependent, child, lazy }, flat },
}

async function waterfallsOnceLoaded(page: Page) {
  await expect(page.getByText('done')).toBeVisible()
  await tab(page, 'Waterfalls').click()
  return page.evaluate(() => recording.waterfalls())
}

for (const [framework, pages] of Object.entries(sites)) {
  for (const [name, { keys, advice, gapMs = 0 }] of Object.entries(pages.waterfalls)) {
    test(`${framework}: finds the waterfall of the ${name} page, and names its remedy`, async ({
      page,
    }) => {
      // On a busy machine, the panel's own first render would stretch the gap between two fetches.
      await page.route('**/view-*.js', async (route) => {
        await page.getByText('done').waitFor()
        await route.continue()
      })
      await page.goto(`/${framework}/?${name}`)
      const waterfalls = await waterfallsOnceLoaded(page)

      expect(waterfalls).toEqual([{ queryKeys: keys, lostMs: expect.any(Number) }])
      // The server's delays are a floor; timers may fire a hair early.
      expect(waterfalls[0].lostMs).toBeGreaterThan(0.9 * (replyMs * (keys.length - 1) + gapMs))
      await expect(page.getByRole('list', { name: 'Waterfalls' })).toHaveText(advice)
    })
  }

  for (const name of pages.flat) {
    test(`${framework}: stays quiet on the ${name} page`, async ({ page }) => {
      await page.goto(`/${framework}/?${name}`)
      expect(await waterfallsOnceLoaded(page)).toEqual([])
      expect(await page.evaluate(() => recording.fetches().length)).toBeGreaterThan(1)
      await expect(page.getByText('No waterfall found.')).toBeVisible()
    })
  }

  test(`${framework}: stays quiet about a fetch that a click asked for`, async ({ page }) => {
    // The reply waits for the click, so the next fetch does begin just as the first ends.
    const request = new Promise<any>((resolve) => void page.route('/api/article', resolve))
    await page.goto(`/${framework}/?click`)
    const held = await request
    await page.waitForFunction(() => performance.now() > recording.fetches()[0].startedAt + 100)
    await button(page, 'Comments').click()
    await held.continue()
    expect(await waterfallsOnceLoaded(page)).toEqual([])
  })
}

test('react: a suspended read is a miss, and is counted once in StrictMode', async ({ page }) => {
  await page.goto('/react/?suspendedParent')
  await expect(page.getByText('done')).toBeVisible()
  await tab(page, 'Caching').click()
  for (const prefix of ['article', 'comments']) {
    await expect(row(page, prefix).getByRole('gridcell')).toHaveText([
      prefix,
      '0',
      '0',
      '1',
      '0%',
      '1',
      '0',
      /\d m?s/,
    ])
  }
})
