import { expect } from '@playwright/test'
import { busyWrites } from '../../devtools/busy-writes.mjs'
import { button, inspect, item, panel, row, rows, tab, test, views } from './fixtures.js'

test('joins a mutation to the refetches that it caused, and to no other', async ({ page }) => {
  await inspect(page, async () => {
    const queries = ['notes', 'tags', 'user'].map((name) => watch([name], () => after(5, 1)))
    await Promise.all(queries.map((observer) => observer.getCurrentQuery().promise))
    await new freshet.MutationObserver(client, {
      mutationKey: ['save'],
      mutationFn: () => after(20),
      invalidates: [['notes']],
      onSuccess: () => client.invalidateQueries({ queryKey: ['tags'] }),
    }).mutate({ title: 'Plans' })
    await client.invalidateQueries({ queryKey: ['user'] })
  })
  await tab(page, 'Timeline').click()
  await expect(row(page, 'user').last()).toHaveText(/"user"\]invalidation/)
  await page.getByRole('button', { name: 'writes' }).click()
  await expect(rows(page)).toHaveText([
    /"save"\]#1mutationsuccess/,
    /"notes"\]by #1invalidation/,
    /"tags"\]by #1invalidation/,
  ])
  await row(page, 'save').click()
  await expect(item(page, /^title/)).toContainText('Plans')
  const caused = page.getByRole('group', { name: 'Refetches that it caused' })
  await expect(caused.getByRole('button')).toHaveText(['["notes"]', '["tags"]'])
  await caused.getByRole('button').last().click()
  await expect(row(page, 'tags')).toHaveAttribute('aria-selected', 'true')
  await expect(page.getByRole('group', { name: 'Caused by' })).toContainText('["save"] #1')
})

test('does not let a write that waits offline squeeze the timeline', async ({ page }) => {
  await page.clock.install()
  await inspect(page, async () => {
    await client.prefetchQuery({ queryKey: ['notes'], queryFn: () => after(200, 1) })
    freshet.onlineManager.setOnline(false)
    mutate({ mutationFn: never })
  })
  await page.clock.fastForward('30:00')
  await tab(page, 'Timeline').click()
  await expect(row(page, 'pending')).toContainText(/30(\.\d)? min/)
  const bar = row(page, 'notes').locator('.bar')
  expect(await bar.evaluate((element) => parseFloat(element.style.width))).toBeGreaterThan(5)
})

test('says what would fill each empty view', async ({ page }) => {
  await inspect(page)
  const names = {
    Edits: 'optimistic()',
    Drafts: 'useDraft()',
    Outbox: 'outbox()',
    Entities: 'syncEntities()',
    Live: 'live()',
  }
  for (const [view, name] of Object.entries(names)) {
    await tab(page, view).click()
    await expect(page.getByRole('tabpanel')).toContainText(name)
  }
})

test('shows an edit, as text, until the server answers', async ({ page }) => {
  await inspect(page, () => {
    client.setQueryData(['notes'], ['old'])
    const mutationFn = () => new Promise((reply) => (window.reply = reply))
    const apply = (note, edit) => edit(['notes'], (notes) => [...notes, note])
    mutate(freshet.optimistic({ mutationKey: ['<img>'], mutationFn, apply }), '<img src=x>')
  })
  await tab(page, 'Edits').click()
  await expect(rows(page)).toHaveText(['["notes"]["<img>"]pending"<img src=x>"'])
  await rows(page).click()
  await expect(page.getByRole('tree', { name: 'shown' })).toContainText('<img src=x>')
  await expect(page.getByRole('tree', { name: 'data' })).not.toContainText('img')
  await expect(panel(page).locator('img')).toHaveCount(0)
  await page.evaluate(() => reply())
  await expect(rows(page)).toHaveCount(0)
})

test('follows a draft from its first edit until its last save has ended', async ({ page }) => {
  await inspect(page, () => {
    client.setQueryData(['note'], { title: 'Old' })
    const save = (value) => new Promise((resolve) => (window.reply = () => resolve(value)))
    window.draft = new freshet.DraftObserver(client, { queryKey: ['note'], enabled: false, save })
    window.closeForm = draft.subscribe(() => {})
  })
  await tab(page, 'Drafts').click()
  await expect(rows(page)).toHaveText(['["note"]unchanged0'])
  await page.evaluate(() => draft.actions.update({ title: 'Mine' }))
  await expect(rows(page)).toHaveText(['["note"]modified1title'])
  await page.evaluate(() => client.setQueryData(['note'], { title: 'Theirs' }))
  await row(page, 'conflict').click()
  await expect(page.getByRole('tree', { name: 'conflicts' })).toContainText(/Mine.*Theirs/)
  await page.evaluate(() => {
    draft.actions.resolve(['title'], 'mine')
    draft.actions.save()
    closeForm()
  })
  await expect(page.getByRole('group', { name: 'Draft details' })).toContainText('savingFormclosed')
  await page.evaluate(() => reply())
  await expect(rows(page)).toHaveCount(0)
})

test('retries and discards the writes of the outbox', async ({ page }) => {
  async function startOutbox() {
    window.sent = []
    window.refuses = true
    async function mutationFn(text) {
      sent.push(text)
      if (refuses) throw Object.assign(new Error('Too long'), { status: 422 })
    }
    client.setMutationDefaults(['send'], { mutationFn, durable: true })
    window.box = outbox(client, { name: 'test', keepFailed: true })
    await box.restored
  }
  await inspect(page, startOutbox)
  await page.evaluate(() => ['one', 'two'].map((text) => mutate({ mutationKey: ['send'] }, text)))
  await tab(page, 'Outbox').click()
  await expect(rows(page)).toHaveText([/refused"one"Error: Too long/, /refused"two"/])

  await button(page, 'Simulate offline').click()
  await page.evaluate(() => mutate({ mutationKey: ['send'] }, 'three'))
  await expect(rows(page).first()).toHaveText(/waiting"three"/)
  for (const text of ['three', 'two']) {
    await row(page, text).click()
    await button(page, 'Discard').click()
    await button(page, 'Keep').click()
    await button(page, 'Discard').click()
    await button(page, 'Discard for good').click()
    await expect(row(page, text)).toHaveCount(0)
  }
  await row(page, 'one').click()
  await button(page, 'Retry').click()
  await expect(rows(page)).toHaveText([/waiting"one"/])
  await page.evaluate('refuses = false')
  await button(page, 'Simulate offline').click()
  await expect(rows(page)).toHaveCount(0)
  expect(await page.evaluate('sent')).toEqual(['one', 'two', 'one'])

  await inspect(page, startOutbox)
  expect(await page.evaluate('[sent, box.failed(), client.isMutating()]')).toEqual([[], [], 0])
})

test('lists entities with their holders, and connections with their state', async ({ page }) => {
  await inspect(page, busyWrites)
  await tab(page, 'Entities').click()
  await expect(rows(page)).toHaveText([/^task:12/, /^task:22.*Send the slides/, /^task:31/])
  await row(page, 'task:1').click()
  await expect(page.getByRole('tree', { name: 'queries' })).toContainText(/"tasks".*"task", 1/)

  await tab(page, 'Live').click()
  await expect(rows(page)).toHaveText([/"general"\]open2$/, /"prices"\].*The socket closed/])
  await page.evaluate(() => client.removeQueries({ queryKey: ['prices'] }))
  await expect(rows(page)).toHaveCount(1)
})

test('shows nothing of the last user after a reset', async ({ page }) => {
  await inspect(page, async () => {
    freshet.syncEntities(client, { identify: ({ id }) => id })
    const load = (queryKey) =>
      client.prefetchQuery({ queryKey, queryFn: () => after(20, { id: 'secret' }) })
    await load(['secret'])
    await load(['secret', 2])
    await load(['profile'])
    const mounted = { queryKey: ['profile'], queryFn: never, staleTime: Infinity }
    const draft = new freshet.DraftObserver(client, mounted)
    draft.subscribe(() => {})
    draft.actions.update({ id: 'secret', secret: 1 })
    let failure = new Error('secret')
    const subscribe = ({ fail }) => void (failure && fail(failure))
    watch(['profile'], never, freshet.live({ ...mounted, subscribe }))
    failure = undefined
    await outbox(client, { name: 'test', keepFailed: true }).restored
    const refusal = Object.assign(new Error('secret'), { status: 422 })
    const write = { mutationKey: ['secret'], durable: true }
    mutate({ ...write, mutationFn: () => after(0, refusal) }, 'secret')
    const apply = (_, edit) => edit(['secret'], (data) => ({ ...data, secret: 1 }))
    mutate(freshet.optimistic({ ...write, mutationFn: never, apply }), 'secret')
  })
  for (const name of views) {
    await tab(page, name).click()
    await expect(page.getByRole('tabpanel')).toContainText('secret')
  }
  await page.getByRole('searchbox').fill('secret')
  await page.evaluate(() => freshet.resetSession(client))
  await expect(page.getByRole('searchbox')).toHaveValue('')
  for (const name of views) {
    await tab(page, name).click()
    expect(await page.getByRole('tabpanel', { name }).textContent()).not.toContain('secret')
  }
})
