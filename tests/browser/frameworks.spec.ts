// One scenario for every small framework example. examples/common/README.md describes the page.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, type Page } from '@playwright/test'
import { prepareProject } from '../../scripts/lib/projects.mjs'
import { root, run } from '../../scripts/lib/run.mjs'
import { startTestServer, type TestServer } from '../support/notes-server.js'
import { collectComplaints } from './frameworks/complaints.js'

const examples = readdirSync(join(root, 'examples')).flatMap((name) => {
  const folder = `examples/${name}`
  const manifest = join(root, folder, 'package.json')
  const site =
    existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).config?.scenarioSite
  return site ? [{ folder, site: join(root, folder, site) }] : []
})

const titlesOf = (notes: Array<{ title: string }>) => notes.map(({ title }) => title)

function partsOf(page: Page) {
  const folders = page.getByRole('navigation', { name: 'Folders' })
  const inFolder = page.getByRole('region', { name: 'Folder notes' })
  const all = page.getByRole('region', { name: 'All notes' })
  const button = (name: string) => page.getByRole('button', { name })
  return { folders, inFolder, all, button, title: page.getByRole('textbox', { name: 'Title' }) }
}

test('the examples are found', () => {
  const expected = ['angular', 'lit', 'preact', 'solid', 'solid-v1', 'svelte', 'vue'].map(
    (name) => `examples/${name}`,
  )
  expect(examples.map(({ folder }) => folder)).toEqual(expect.arrayContaining(expected))
})

for (const { folder, site } of examples) {
  test.describe(folder, () => {
    let server: TestServer

    test.beforeAll(async () => {
      test.setTimeout(600_000)
      prepareProject(folder)
      run('npm', ['run', '--silent', 'build'], { cwd: join(root, folder) })
      server = await startTestServer({ staticDir: site })
    })
    test.afterAll(() => server?.close())

    test('lists, waits, pages, writes and recovers', async ({ page }) => {
      const complaints = collectComplaints(page)
      const { folders, inFolder, all, button, title } = partsOf(page)
      const [first, second] = await server.send('GET', '/api/folders')
      const notesIn = async ({ slug }) =>
        titlesOf(await server.send('GET', `/api/folders/${slug}/notes`))
      const [firstNotes, secondNotes] = [await notesIn(first), await notesIn(second)]
      const onPage = async (number) =>
        titlesOf((await server.send('GET', `/api/notes?page=${number}&size=10`)).notes)
      const [page1, page2, page3] = [await onPage(1), await onPage(2), await onPage(3)]
      server.log.requests.length = 0

      await test.step('the dependent query waits for the list, and the other does not', async () => {
        const held = server.hold(/^GET \/api\/folders$/)
        await page.goto(server.url)
        await expect(all.getByRole('listitem')).toHaveText(page1)
        await expect(folders.getByRole('status')).toHaveText('Loading…')
        expect(server.requests('GET /api/folders/')).toEqual([])
        held.release()
        await expect(button(first.name)).toHaveAttribute('aria-pressed', 'true')
        await expect(inFolder.getByRole('listitem')).toHaveText(firstNotes)
        expect(server.requests('GET /api/')).toHaveLength(3)
      })

      await test.step('a folder that was seen before needs no request', async () => {
        await button(second.name).click()
        await expect(inFolder.getByRole('listitem')).toHaveText(secondNotes)
        await button(first.name).click()
        await expect(inFolder.getByRole('listitem')).toHaveText(firstNotes)
        expect(server.requests(`GET /api/folders/${first.slug}`)).toHaveLength(1)
      })

      await test.step('the old page stays until the next has loaded', async () => {
        await expect(button('Previous')).toBeDisabled()
        const held = server.hold('GET /api/notes?page=2')
        await button('Next').click()
        await held.arrived
        await expect(all.getByRole('list')).toHaveAttribute('aria-busy', 'true')
        await expect(all.getByRole('listitem')).toHaveText(page1)
        held.release()
        await expect(all.getByRole('listitem')).toHaveText(page2)
        await expect(all).toContainText('Page 2 of 12')
      })

      await test.step('a failed query shows its message, and can be tried again', async () => {
        const mend = server.fail('GET /api/notes?page=3')
        await button('Next').click()
        await expect(all.getByRole('alert')).toContainText('The test made this request fail.')
        mend()
        await button('Try again').click()
        await expect(all.getByRole('listitem')).toHaveText(page3)
        await button('Previous').click()
        await expect(all.getByRole('listitem')).toHaveText(page2)
        await button('Previous').click()
        await expect(all.getByRole('listitem')).toHaveText(page1)

        await button('Missing folder').click()
        await expect(inFolder.getByRole('alert')).toContainText('folder')
        await button(first.name).click()
        await expect(page.getByRole('alert')).toHaveCount(0)
      })

      const text = 'Otter <b>tracks</b>'
      await test.step('a failed write keeps the text', async () => {
        server.fail('POST /api/notes', { times: 1 })
        await title.fill(text)
        await button('Add note').click()
        await expect(inFolder.getByRole('alert')).toHaveText('The test made this request fail.')
        await expect(title).toHaveValue(text)
      })

      await test.step('a write reaches all three lists', async () => {
        const held = server.hold('POST /api/notes')
        await title.press('Enter')
        await expect(button('Add note')).toBeDisabled()
        held.release()
        await expect(inFolder.getByRole('listitem').filter({ hasText: text })).toHaveCount(1)
        await expect(all.getByRole('listitem').first()).toHaveText(text)
        await expect(button(first.name)).toContainText(String(first.noteCount + 1))
        await expect(title).toHaveValue('')
        await expect(page.getByRole('alert')).toHaveCount(0)
        expect(server.log.writes).toHaveLength(1)
      })

      expect(complaints).toEqual([])
    })
  })
}
