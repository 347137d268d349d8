import { expect } from '@playwright/test'
import { button, inspect, item, panel, row, rows, tab, test } from './fixtures.js'

test('draws each fetch as a bar, with its cause and its retries', async ({ page }) => {
  await inspect(page, async () => {
    let tries = 0
    const flaky = () => after(20, ++tries < 3 ? new Error('503') : 'text')
    const observer = watch(['note'], flaky, { retry: 2, retryDelay: 20 })
    await observer.getCurrentQuery().promise
    await client.invalidateQueries()
    const refetched = () =>
      new Promise((resolve) => {
        const stop = observer.subscribe(({ isFetching }) => isFetching || resolve(stop()))
      })
    freshet.focusManager.setFocused(false)
    freshet.focusManager.setFocused(true)
    await refetched()
    freshet.onlineManager.setOnline(false)
    freshet.onlineManager.setOnline(true)
    await refetched()
    observer.setOptions({ queryKey: ['note'], queryFn: never, refetchInterval: 10 })
    while (!client.isFetching()) await after(5)
    observer.setOptions({ queryKey: ['other'], queryFn: never })
  })
  await tab(page, 'Timeline').click()
  await expect(rows(page)).toHaveText([
    /"note"\]2 retriesmountsuccess/,
    /"note"\]invalidationsuccess/,
    /"note"\]focussuccess/,
    /"note"\]reconnectsuccess/,
    /"note"\]intervalpending/,
    /"other"\]key changepending/,
  ])
  const bars = await row(page, 'mount')
    .locator('.bar')
    .evaluateAll((all) => all.map((bar) => parseFloat(bar.style.left)))
  expect(bars[0]).toBeLessThan(bars[1])
  expect(bars[1]).toBeLessThan(bars[2])

  await row(page, 'mount').click()
  await expect(page.getByRole('group', { name: 'Attempts' }).getByRole('listitem')).toHaveText([
    /503/,
    /503/,
    /s $/,
  ])
  await button(page, 'Clear the recording').click()
  await expect(rows(page)).toHaveCount(0)
})

test('advises a join, not a hoist, for a child whose key comes from its parent’s reply', async ({
  page,
}) => {
  await inspect(page, async () => {
    await watch(['post', 1], () => after(20, { id: 1, authorId: 7 })).getCurrentQuery().promise
    watch(['author', 7], () => after(200, {}))
    watch(['comments', 1], () => after(20, []))
  })
  await tab(page, 'Waterfalls').click()
  const card = (key: string) => page.locator('.waterfall', { hasText: key })
  await expect(card('"author"').getByRole('term')).toHaveText('Dependent query')
  await expect(card('"comments"').getByRole('term')).toHaveText('Child waits for parent')
})

test('counts reads and fetches for each key prefix', async ({ page }) => {
  await inspect(page, async () => {
    const read = (key, staleTime) =>
      watch(key, () => after(10, 1), { staleTime }).getCurrentQuery().promise
    await read(['notes', 1], 60_000)
    await read(['notes', 2], 60_000)
    await read(['notes', 1], 60_000)
    await read(['notes', 2], 0)
    await read([['post', 'byId'], { input: 1 }], 0)
    watch(['off'], never, { enabled: false })
  })
  await tab(page, 'Caching').click()
  await expect(rows(page)).toHaveCount(2)
  await expect(page.getByRole('columnheader')).toHaveText([
    'Key prefix',
    'Fresh',
    'Stale',
    'No data',
    'Reads with data',
    'Fetches',
    'Retries',
    'Median reply',
  ])
  await expect(row(page, 'notes').getByRole('gridcell')).toHaveText([
    'notes',
    '1',
    '1',
    '2',
    '50%',
    '3',
    '0',
    /\d m?s/,
  ])
  await expect(row(page, 'post.byId')).toContainText('0%')
  await row(page, 'notes').click()
  await expect(page.getByRole('group', { name: 'Prefix details' })).toContainText(
    'No data2Reads that found nothing to show',
  )
})

test('shows mutations, pending optimistic edits and outbox writes', async ({ page }) => {
  await inspect(page, () => {
    client.setQueryData(['notes'], ['old'])
    mutate({ mutationKey: ['fail'], mutationFn: () => after(0, new Error('409')) }, { id: 7 })
    const apply = (note, edit) => edit(['notes'], (notes) => [...notes, note])
    mutate(freshet.optimistic({ mutationKey: ['add'], mutationFn: never, apply }), 'new')
  })
  await page.evaluate(async () => {
    await outbox(client, { name: 'test' }).restored
    freshet.onlineManager.setOnline(false)
    mutate({ mutationKey: ['send'], mutationFn: never, durable: true }, 'later')
  })
  await expect(panel(page)).toContainText('1 optimistic edit1 write in the outbox')

  await row(page, 'optimistic').click()
  await expect(page.getByRole('group', { name: 'Pending optimistic edits' })).toContainText(
    '["add"] "new"',
  )
  await expect(item(page, /^shown/)).toContainText('["old", "new"]')
  await expect(item(page, /^data/)).toContainText('["old"]')

  await tab(page, 'Mutations').click()
  await expect(rows(page)).toHaveText([
    /"send"\]outboxp/,
    /"add"\]optimisticpending/,
    /"fail"\]error/,
  ])
  await row(page, 'fail').click()
  await expect(item(page, /^error/)).toHaveText('error: Error: 409')
  await button(page, 'Clear settled mutations').click()
  await expect(rows(page)).toHaveText([/send/, /add/])
})

test('follows a stored write from a reload until it is answered', async ({ page }) => {
  await inspect(page, async () => {
    freshet.onlineManager.setOnline(false)
    mutate({ mutationKey: ['unstored'], mutationFn: never, durable: true })
  })
  await tab(page, 'Mutations').click()
  await expect(rows(page)).toHaveText([/"unstored"\]paused/])
  await expect(panel(page)).not.toContainText('in the outbox')

  await inspect(page, async () => {
    await outbox(client, { name: 'test' }).restored
    // A write is sent only once it is stored.
    await new Promise((sent) => {
      const mutationFn = () => (sent(), never())
      mutate({ mutationKey: ['send'], mutationFn, durable: true }, 'later')
    })
  })
  await inspect(page, async () => {
    const mutationFn = (_text, { idempotencyKey }) =>
      new Promise((reply) => Object.assign(window, { reply, idempotencyKey }))
    client.setMutationDefaults(['send'], { mutationFn })
    freshet.onlineManager.setOnline(false)
    await outbox(client, { name: 'test' }).restored
  })
  await expect(rows(page)).toHaveText([/"send"\]outboxpaused.*"later"/])
  await expect(panel(page)).toContainText('1 write in the outbox')
  await row(page, 'send').click()
  const details = page.getByRole('group', { name: 'Mutation details' })
  await expect(details).toContainText('Outboxwaiting')

  await button(page, 'Simulate offline').click()
  await expect(details).toContainText('Outboxbeing sent')
  const key = await page.waitForFunction(() => window.idempotencyKey)
  await expect(details).toContainText(`Idempotency key${await key.jsonValue()}`)
  await page.evaluate(() => reply('saved'))
  await expect(rows(page)).toHaveText([/"send"\]success/])
  await expect(panel(page)).not.toContainText('in the outbox')
})
