import { expect } from '@playwright/test'
import { connection, link, row, rows, secondTab, syncStatus, test } from './app.js'

test('two tabs share one connection, and one takes over when the other closes', async ({
  page,
  server,
}) => {
  await page.goto('/')
  await expect(connection(page)).toHaveText('Live')
  const other = await secondTab(page, '/folders/ideas')
  await server.send('POST', '/api/notes', { title: 'Thaw', folder: 'ideas' })
  for (const tab of [page, other]) {
    await expect(row(tab, 'Thaw')).toBeVisible()
    await expect(link(tab, 'Ideas')).toContainText('13')
  }
  expect(server.requests('GET /api/events')).toHaveLength(1)

  await page.close()
  await server.send('POST', '/api/notes', { title: 'Flood', folder: 'ideas' })
  await expect(row(other, 'Flood')).toBeVisible()
  await expect(connection(other)).toHaveText('Live')
})

test('shows a lost connection, and catches up once it is back, with an expired token too', async ({
  page,
  server,
}) => {
  await page.goto('/')
  await expect(rows(page)).toHaveCount(20)
  const mend = server.fail('GET /api/events')
  await page.reload()
  await expect(connection(page)).toHaveText('Reconnecting')
  await expect(syncStatus(page)).toHaveText('Idle')

  await server.send('POST', '/api/notes', { title: 'Thaw' })
  server.logins.expireTokens()
  mend()
  await expect(connection(page)).toHaveText('Live')
  await expect(row(page, 'Thaw')).toBeVisible()
})
