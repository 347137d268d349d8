// Follows docs/tutorial.md as a reader does: writes each step's files, then does what "Try it" says.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync } from 'node:fs'
import { createServer as createSocketServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, test } from '@playwright/test'
import { createServer } from 'vite'
import { buildLibrary } from '../../scripts/lib/projects.mjs'
import { root } from '../../scripts/lib/run.mjs'
import { codeBlocksOf, writeSample } from '../../scripts/lib/samples.mjs'

const tutorial = join(root, 'docs/tutorial.md')
let app, port, api, vite
let log = ''

async function freePort() {
  const server = createSocketServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/** Writes the files of the steps up to this one, and starts Vite on them. */
async function followTo(step) {
  await vite?.close()
  const lines = readFileSync(tutorial, 'utf8').split('\n')
  const headings = [...lines.keys()].filter((at) => lines[at].startsWith('## '))
  for (const { file, line, content } of codeBlocksOf(tutorial)) {
    if (file && line < headings[step]) writeSample(join(app, file), content.replace('4500', port))
  }
  const server = { host: '127.0.0.1', port: await freePort(), watch: null }
  vite = await (await createServer({ root: app, logLevel: 'warn', server })).listen()
  return vite.resolvedUrls.local[0]
}

async function startApi() {
  api = spawn(process.execPath, ['server.mjs'], { cwd: app, stdio: ['ignore', 'pipe', 'inherit'] })
  api.stdout.on('data', (text) => (log += text))
  await once(api.stdout, 'data')
}

async function stopApi() {
  if (api?.kill()) await once(api, 'exit')
}

test.beforeAll(async () => {
  test.setTimeout(300_000)
  buildLibrary()
  port = await freePort()
  app = realpathSync(mkdtempSync(join(tmpdir(), 'freshet-tutorial-')))
  for (const name of ['package.json', 'dist/esm']) {
    cpSync(join(root, name), join(app, 'node_modules/freshet-query', name), { recursive: true })
  }
  for (const name of ['react', 'react-dom']) {
    symlinkSync(join(root, 'node_modules', name), join(app, 'node_modules', name), 'junction')
  }
})

test.afterAll(async () => {
  await Promise.all([vite?.close(), stopApi()])
  rmSync(app, { recursive: true, force: true })
})

test('the tutorial leads to an editor that works without its server', async ({ page }) => {
  test.slow()
  const errors = []
  page.on('pageerror', (error) => errors.push(error))
  const button = (name) => page.getByRole('button', { name, exact: true })
  const text = page.getByLabel('Text')

  await test.step('shows the notes', async () => {
    const url = await followTo(2)
    await startApi()
    await page.goto(url)
    await button('Learn to sail').click()
    await expect(page.getByRole('paragraph')).toHaveText('Learn to sail')
  })

  await test.step('saves what is typed, and undoes it', async () => {
    await page.goto('about:blank')
    await page.goto(await followTo(3))
    await text.fill('Milk and eggs')
    await expect(button('Milk and eggs')).toBeVisible()
    await expect(page.getByRole('status')).toHaveText('Saved')
    expect(log.match(/PUT/g)).toHaveLength(1)
    await button('Undo').click()
    await expect(button('Milk')).toBeVisible()
  })

  await test.step('sends an edit that was made without the server, after a reload', async () => {
    await page.goto('about:blank')
    await page.goto(await followTo(4))
    await expect(text).toHaveValue('Milk')
    await button('Learn to sail').click()
    await expect(text).toHaveValue('Learn to sail')
    await stopApi()

    const refused = page.waitForEvent('requestfailed', (request) => request.method() === 'PUT')
    await text.fill('Learn to row')
    await refused
    await expect(page.getByRole('status')).toHaveText('Not saved yet')
    await page.reload()
    await expect(text).toHaveValue('Milk')

    await startApi()
    await expect(button('Learn to row')).toBeVisible()
    await button('Learn to row').click()
    await expect(text).toHaveValue('Learn to row')
    await expect(page.getByRole('status')).toHaveText('Saved')
  })
  expect(errors).toEqual([])
})
