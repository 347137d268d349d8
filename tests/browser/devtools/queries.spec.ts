import { expect, type Page } from '@playwright/test'
import { button, inspect, item, row, rows, test } from './fixtures.js'

const keys = (page: Page) => rows(page).locator('[role=gridcell]:first-child code')
const note = (page: Page) => page.evaluate(() => client.getQueryData(['note']))

test('lists queries with their state and observers, and filters and sorts them', async ({
  page,
}) => {
  await inspect(page, () => {
    watch(['a', 10], never)
    watch(['a', 9], () => 1, { staleTime: Infinity })
    watch(['a', 9], () => 1, { staleTime: Infinity })
    watch(['b'], () => 1)
    watch(['c'], never, { enabled: false })
    client.setQueryData(['d'], 1)
    freshet.onlineManager.setOnline(false)
    watch(['e'], never)
  })
  await expect(rows(page)).toHaveText([
    /"a", 9\]fresh2/,
    /"a", 10\]fetching1/,
    /"b"\]stale1/,
    /"c"\]disabledstale1/,
    /"d"\]inactive0/,
    /"e"\]paused1/,
  ])

  await page.getByLabel('Hide disabled').check()
  await button(page, 'Key').click()
  await expect(keys(page)).toHaveText(['["e"]', '["d"]', '["b"]', '["a", 10]', '["a", 9]'])
  await button(page, 'Status').click()
  await expect(keys(page)).toHaveText(['["a", 10]', '["e"]', '["a", 9]', '["b"]', '["d"]'])
  await button(page, 'stale 1').click()
  await expect(keys(page)).toHaveText(['["b"]'])
  await button(page, 'stale 1').click()
  await page.getByLabel('Filter queries').fill('A -10')
  await expect(keys(page)).toHaveText(['["a", 9]'])

  await button(page, 'Clear the query cache').click()
  await expect(page.getByText('The cache is empty.')).toBeVisible()
})

test('refetches, invalidates, resets and removes just the chosen query', async ({ page }) => {
  await inspect(page, () => {
    let count = 0
    watch(['count'], () => ++count, { queryKeyHashFn: () => 'own hash' })
    client.setQueryData(['count', 'below'], 'untouched')
  })
  await row(page, '["count"]').click()
  for (const [index, action] of ['Refetch', 'Invalidate', 'Reset'].entries()) {
    await button(page, action).click()
    await expect(item(page, /^data/)).toHaveText(`data: ${index + 2}`)
  }
  await button(page, 'Remove').click()
  await expect(page.getByRole('grid')).toBeFocused()
  await expect(keys(page)).toHaveText(['["count", "below"]'])
  expect(await page.evaluate(() => client.getQueryState(['count', 'below']).isInvalidated)).toBe(
    false,
  )
})

test('forces loading and errors on the app, and undoes them', async ({ page }) => {
  await page.goto('/plain/')
  await page.evaluate(() => {
    const errorTypes = [
      { name: 'Gone', initializer: (query) => new Error(`410 ${query.queryKey}`) },
    ]
    window.unmount = mountDevtools(client, { initialIsOpen: true, errorTypes })
    window.observer = watch(['note'], () => 'text')
  })
  const seen = () =>
    page.evaluate(() => {
      const { status, fetchStatus, data, error } = observer.getCurrentResult()
      return [status, fetchStatus, data, error?.message].join()
    })
  await row(page, 'note').click()

  await button(page, 'Force loading').click()
  await page.evaluate(() => void client.invalidateQueries())
  await expect(row(page, 'note')).toContainText('fetching')
  expect(await seen()).toBe('pending,fetching,,')
  await button(page, 'Force loading').click()
  await expect.poll(seen).toBe('success,idle,text,')

  await page.getByLabel('Error to force').selectOption('Gone')
  await button(page, 'Force error').click()
  await expect.poll(seen).toBe('error,idle,text,410 note')
  await button(page, 'Force error').click()
  await expect.poll(seen).toBe('success,idle,text,')

  await button(page, 'Force loading').click()
  await button(page, 'Simulate offline').click()
  await page.evaluate(() => unmount())
  await expect.poll(seen).toBe('success,idle,text,')
  expect(await page.evaluate(() => freshet.onlineManager.isOnline())).toBe(true)
})

test('forces a suspending component into its fallback and its error boundary', async ({ page }) => {
  await page.goto('/react/?parallel')
  const app = page.locator('main')
  await expect(app.getByText('done')).toBeVisible()
  await row(page, 'teams').click()

  await button(page, 'Force loading').click()
  await expect(app.getByText('done')).toBeHidden()
  await expect(page.locator('#app')).toHaveText(/^loading/, { useInnerText: true })
  await button(page, 'Force loading').click()
  await expect(app.getByText('done')).toBeVisible()

  await button(page, 'Force error').click()
  await expect(button(page, 'Forced from the devtools')).toBeVisible()
  await button(page, 'Force error').click()
  await expect(item(page, /^id/)).toHaveText('id: "teams-7"')
  await button(page, 'Forced from the devtools').click()
  await expect(app.getByText('done')).toBeVisible()
})

test('pauses fetches while the offline switch is on', async ({ page }) => {
  await inspect(page, () => void watch(['note'], () => 'text'))
  await row(page, 'note').click()
  await button(page, 'Simulate offline').click()
  await button(page, 'Refetch').click()
  await expect(row(page, 'note')).toContainText('paused')
  await button(page, 'Simulate offline').click()
  await expect(row(page, 'note')).toContainText('stale')
})

test('edits, toggles, deletes and copies data, and keeps text that does not parse', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write'])
  await inspect(page, () => {
    client.setQueryData(['note'], {
      title: 'Old',
      pinned: false,
      words: 3,
      tags: ['a'],
      draft: null,
    })
  })
  await row(page, 'note').click()

  await item(page, /^title/).click()
  await button(page, 'Edit').click()
  await page.getByLabel('Value of title').fill('New "title"')
  await page.keyboard.press('Enter')
  await item(page, /^pinned/).click()
  await button(page, 'Toggle').click()
  await item(page, /^draft/).click()
  await button(page, 'Delete').click()
  await item(page, /^tags/).click()
  await button(page, 'Empty').click()

  await item(page, /^words/).dblclick()
  await page.getByLabel('Value of words').fill('4x')
  await button(page, 'Save').click()
  await expect(page.getByRole('alert')).toContainText('That is not JSON')
  await expect(page.getByLabel('Value of words')).toHaveValue('4x')
  await page.getByLabel('Value of words').fill('4')
  await button(page, 'Save').click()

  const edited = { title: 'New "title"', pinned: true, words: 4, tags: [] }
  expect(await note(page)).toEqual(edited)
  await expect(item(page, /^words/)).toHaveText('words: 4')
  await page.keyboard.press('Home')
  await page.getByRole('tree', { name: 'data' }).getByLabel('Copy').click()
  await expect(page.getByText('Copied.')).toBeVisible()
  expect(JSON.parse(await page.evaluate(() => navigator.clipboard.readText()))).toEqual(edited)
})

test('shows cycles, maps, sets and BigInts, and markup as text', async ({ page }) => {
  await inspect(page, async () => {
    const markup = '<img src=x onerror=alert(1)>'
    const data = {
      map: new Map([[markup, 1]]),
      set: new Set(['a']),
      big: 2n ** 70n,
      [markup]: markup,
    }
    client.setQueryData([markup, 5n], Object.assign(data, { self: data }))
    await client.prefetchQuery({
      queryKey: [markup, 5n],
      queryFn: () => after(0, new Error(markup)),
    })
  })
  await row(page, '["<img src=x onerror=alert(1)>", 5n]').click()
  await expect(page.getByRole('tree', { name: 'data' }).getByRole('treeitem')).toHaveText([
    /^data/,
    'map: Map(1) {"<img src=x onerror=alert(1)>" => 1}',
    'set: Set(1) {"a"}',
    'big: 1180591620717411303424n',
    '<img src=x onerror=alert(1)>: "<img src=x onerror=alert(1)>"',
    'self: [Circular]',
  ])
  await expect(item(page, /^error/)).toHaveText('error: Error: <img src=x onerror=alert(1)>')
  await item(page, /^error/).click()
  await item(page, /^stack/).click()
  await expect(page.locator('.long-text')).toBeVisible()
  await expect(page.locator('img')).toHaveCount(0)

  await item(page, /^map/).click()
  await page.keyboard.press('Enter')
  await expect(page.getByText('JSON cannot hold all of this value.')).toBeVisible()
})

test('keeps the DOM small with 10,000 queries and a 5 MB value, and reaches the last of each', async ({
  page,
}) => {
  await inspect(page, async () => {
    const load = (id) => client.fetchQuery({ queryKey: ['row', id], queryFn: () => id })
    await Promise.all(Array.from({ length: 10_000 }, (_, id) => load(id)))
    client.setQueryData(
      ['table'],
      Array.from({ length: 50_000 }, (_, id) => ({ id, text: 'x'.repeat(80) })),
    )
  })
  const expectSmallDom = async () => {
    const size = await page.locator('freshet-devtools').evaluate(({ shadowRoot }) => ({
      elements: shadowRoot.querySelectorAll('*').length,
      characters: shadowRoot.firstElementChild.textContent.length,
    }))
    expect(size.elements).toBeLessThan(2000)
    expect(size.characters).toBeLessThan(30_000)
  }
  const grid = page.getByRole('grid')
  await expect(grid).toHaveAttribute('aria-rowcount', '10002')
  await grid.press('End')
  await expect(row(page, '["row", 9999]')).toBeInViewport()

  for (const name of [/^\[40000 … 49999/, /^\[49900 … 49999/, /^49999/])
    await item(page, name).click()
  await expect(item(page, /^id/)).toHaveText('id: 49999')
  await expectSmallDom()

  await page.getByRole('tab', { name: 'Timeline' }).click()
  await expect(grid).toHaveAttribute('aria-rowcount', '1001')
  await expectSmallDom()
})
