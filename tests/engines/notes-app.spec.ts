import { buildNotesApp } from '../support/notes-app.js'
import { poll, test } from './harness/fixtures.js'

let build: string | undefined

test.use({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern
  staticDir: [({}, use) => use((build ??= buildNotesApp())), { scope: 'test', timeout: 300_000 }],
  serverOptions: { accounts: {} },
})

test('the notes app edits an unsent note, renews its token, goes live and logs out', async ({
  api,
  openTab,
}) => {
  const tab = await openTab('/')
  await tab.click('button', 'Log in as River demo')
  await poll(() => tab.texts('.connection')).toEqual([' Live'])

  const held = api.hold('POST /api/notes')
  await tab.click('a', 'New note')
  await tab.type('[name=title]', 'Thaw')
  await tab.press('Enter')
  await tab.click('.note a', 'Thaw')
  await tab.type('[name=body]', 'Ice out')
  await poll(() => tab.texts('.excerpt')).toContain('Ice out')
  await tab.reload()
  await poll(() => tab.texts('.excerpt')).toContain('Ice out')
  api.logins.expireTokens()
  held.release()
  await poll(() => api.log.writes.at(-1)?.note).toMatchObject({ title: 'Thaw', body: 'Ice out' })

  const other = await openTab('/')
  await api.send('POST', '/api/login', { account: 'river' })
  await api.send('PATCH', `/api/notes/${api.log.writes[0].note.id}`, { body: 'Frozen again' })
  await tab.waitFor(() => document.querySelector('[name=body]').value === 'Frozen again')
  await poll(() => other.texts('.excerpt')).toContain('Frozen again')

  await other.click('[aria-label="Log out"]')
  await poll(() => tab.texts('button')).toContain('Log in as Canal demo')
})
