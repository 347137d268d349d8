import { readFileSync } from 'node:fs'
import { expect } from '@playwright/test'
import { BATTERY, button, field, link, MAYFLY } from './app.js'
import { row, rows, syncStatus, test, watch } from './app.js'

test('loads folders and notes in parallel, once each', async ({ page, server }) => {
  const held = [server.hold('GET /api/folders'), server.hold('GET /api/feed')]
  await page.goto('/')
  await Promise.all(held.map(({ arrived }) => arrived))
  await expect(page.getByRole('status', { name: 'Loading' })).toBeVisible()
  for (const { release } of held) release()

  await expect(rows(page).first()).toContainText(MAYFLY)
  await expect(link(page, 'Field notes')).toContainText('36')
  await expect(syncStatus(page)).toHaveText('Idle')
  expect(server.requests(/folders|feed/)).toHaveLength(2)
})

test('asks for the notes of a folder only once its slug is known', async ({ page, server }) => {
  const folders = server.hold(/folders$/)
  await page.goto('/folders/ideas')
  await folders.arrived
  await expect(page.getByRole('status', { name: 'Loading' })).toBeVisible()
  expect(server.requests(/notes$/)).toEqual([])
  folders.release()
  await expect(rows(page)).toHaveCount(12)

  await page.goto('/folders/attic')
  await expect(page.getByText('There is no folder “attic”')).toBeVisible()
  expect(server.requests(/attic/)).toEqual([])
})

test('shows a stale folder from the cache while it refetches', async ({ page, server }) => {
  await page.goto('/folders/ideas')
  await expect(rows(page)).toHaveCount(12)
  await link(page, 'Inbox').click()
  await expect(rows(page)).toHaveCount(24)

  await server.send('POST', '/api/notes', { title: 'From elsewhere', folder: 'ideas' })
  await page.clock.setSystemTime(Date.now() + 60_000)
  const refetch = server.hold('GET /api/folders/ideas/notes')
  await link(page, 'Ideas').click()
  await refetch.arrived
  await expect(rows(page)).toHaveCount(12)
  refetch.release()
  await expect(row(page, 'From elsewhere')).toBeVisible()
})

test('searches after a pause in the typing, and aborts an obsolete search', async ({
  page,
  server,
}) => {
  await page.clock.install()
  await page.goto('/search')
  const held = server.hold('GET /api/search')
  const searches = () => server.requests('GET /api/search').map((it) => [it.url, it.aborted])
  await expect(syncStatus(page)).toHaveText('Idle')
  await page.clock.pauseAt(Date.now() + 60_000)
  await page.getByRole('searchbox').pressSequentially('her')
  await page.clock.runFor(400)
  await held.arrived
  await page.getByRole('searchbox').pressSequentially('on')
  await page.clock.resume()
  await expect.poll(searches).toEqual([
    ['/api/search?q=her', true],
    ['/api/search?q=heron', false],
  ])
  held.release()
  await expect(rows(page)).toHaveText(Array(10).fill(/Heron Pool/))
  await expect(page.getByText('10 matches')).toBeVisible()
})

test('prefetches a note on hover, and opens it with no other request', async ({ page, server }) => {
  await page.clock.install()
  await page.goto('/')
  await expect(rows(page)).toHaveCount(20)
  // The list's copy is now too old to do.
  await page.clock.fastForward(60_000)
  await row(page, BATTERY).hover()
  await expect.poll(() => server.requests('GET /api/notes/')).toMatchObject([{ status: 200 }])
  await link(page, BATTERY).click()
  await expect(field(page, 'Title')).toHaveValue(BATTERY)
  await expect(syncStatus(page)).toHaveText('Idle')
  expect(server.requests('GET /api/notes/n120')).toHaveLength(1)
})

test('loads more on scrolling, through a failed page, to the end', async ({ page, server }) => {
  const mend = server.fail(/feed\?cursor=./, { status: 400 })
  await page.goto('/')
  await expect(rows(page)).toHaveCount(20)
  await rows(page)
    .last()
    .evaluate((last) => last.scrollIntoView())
  const again = button(page, 'Could not load more. Try again')
  await expect(again).toBeVisible()
  mend()
  await again.click()
  for (let count = 40; count <= 120; count += 20) {
    await expect(rows(page)).toHaveCount(count)
    await rows(page)
      .last()
      .evaluate((last) => last.scrollIntoView())
  }
  await expect(button(page, 'Load more')).toBeHidden()
  expect(new Set(await rows(page).getByRole('heading').allTextContents()).size).toBe(120)
})

test('turns the pages of the table without a flicker', async ({ page, server }) => {
  await page.goto('/table')
  await expect(link(page, BATTERY)).toBeVisible()
  const states = await watch(page, () => {
    const titles = document.querySelectorAll('tbody a')
    return `${titles.length} rows from ${titles[0]?.getAttribute('href')}`
  })

  const second = server.hold('GET /api/notes?page=2')
  await button(page, 'Next').click()
  await second.arrived
  await expect(page.getByRole('table')).toHaveAttribute('aria-busy', 'true')
  second.release()
  await expect(page.getByText('Page 2 of 12')).toBeVisible()

  server.hold('GET /api/notes?page=1')
  await button(page, 'Previous').click()
  await expect(page.getByText('Page 1 of 12')).toBeVisible()
  expect(await states()).toEqual([120, 110, 120].map((n) => `10 rows from /table?note=n${n}`))
})

test("sets the server's latency and failure rate, and recovers", async ({ page, server }) => {
  await page.goto('/')
  await expect(rows(page)).toHaveCount(20)
  await page.getByLabel('Latency').fill('100')
  await page.getByLabel('Failure rate').fill('100')
  await expect.poll(() => server.settings).toEqual({ latencyMs: 100, failureRate: 1 })

  await link(page, 'Table').click()
  await expect(page.getByRole('alert')).toContainText('The server failed on purpose')
  expect(server.requests('GET /api/notes?page=1')).toHaveLength(3)

  await page.getByLabel('Failure rate').fill('0')
  await expect.poll(() => server.settings.failureRate).toBe(0)
  await button(page, 'Try again').click()
  await expect(link(page, BATTERY)).toBeVisible()
})

test('loads the authors of twenty rows in one request', async ({ page, server }) => {
  await page.goto('/')
  await expect(row(page, MAYFLY)).toContainText('Workshop')
  const asked = server.requests('GET /api/authors').map(({ url }) => url.match(/\d+/g).sort())
  expect(asked).toEqual([['1', '2', '3', '4', '5', '6']])
})

test('exports every page, showing progress and retrying a failed one alone', async ({
  page,
  server,
}) => {
  server.fail(/export\?page=3$/, { times: 1 })
  const rest = server.hold(/export\?page=(1[2-9]|2\d)$/)
  await page.goto('/export')
  await button(page, 'Start the export').click()
  await expect(page.getByText('60 notes in 12 pages so far')).toBeVisible()
  await expect(page.getByRole('progressbar')).toHaveAttribute('value', '0.5')
  await expect
    .poll(() => server.requests('GET /api/export').filter((it) => !it.status))
    .toHaveLength(5)

  rest.release()
  await expect(page.getByText('Ready: 120 notes in 24 pages.')).toBeVisible()
  const download = page.waitForEvent('download')
  await button(page, 'Save notes.json').click()
  const notes = JSON.parse(readFileSync(await (await download).path(), 'utf8'))
  expect(notes.map(({ id }) => id)).toEqual(Array.from({ length: 120 }, (_, n) => `n${n + 1}`))
  expect([2, 3, 4].map((n) => server.requests(new RegExp(`page=${n}$`)).length)).toEqual([1, 2, 1])
})
