// Renders a Vue and a Svelte page on the server with the built package, and hydrates them.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from '@playwright/test'
import { build, type Plugin } from 'esbuild'
import { compile, compileModule } from 'svelte/compiler'
import { buildLibrary } from '../../scripts/lib/projects.mjs'
import { root } from '../../scripts/lib/run.mjs'
import { startTestServer, type TestServer } from '../support/notes-server.js'
import { collectComplaints } from './frameworks/complaints.js'

const awkwardTitle = '</script><!-- \u2028 <script>throw 1</script>'

const svelteCompiler = (generate: 'client' | 'server'): Plugin => ({
  name: 'svelte',
  setup(bundler) {
    bundler.onLoad({ filter: /\.svelte(\.js)?$/ }, ({ path }) => {
      const compiler = path.endsWith('.js') ? compileModule : compile
      const { js, warnings } = compiler(readFileSync(path, 'utf8'), {
        filename: path,
        generate,
        dev: generate === 'client',
      })
      return { contents: js.code, errors: warnings.map(({ message }) => ({ text: message })) }
    })
  },
})

/** Bundles in development mode, where the frameworks report hydration mismatches. */
function bundle(framework: string, side: 'browser' | 'server', outfile: string) {
  return build({
    entryPoints: [join(root, 'tests/browser/frameworks', framework, `${side}.js`)],
    outfile,
    bundle: true,
    platform: side === 'server' ? 'node' : 'browser',
    conditions: ['development'],
    define: {
      __VUE_OPTIONS_API__: 'true',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'true',
    },
    plugins: [svelteCompiler(side === 'server' ? 'server' : 'client')],
    // The checkout's tsconfig would point the package's name at the source.
    tsconfigRaw: {},
  })
}

let folder: string
let server: TestServer

test.beforeAll(buildLibrary)
test.beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), 'freshet-server-render-'))
  writeFileSync(join(folder, 'index.html'), '')
  server = await startTestServer({ staticDir: folder })
})
test.afterEach(async () => {
  await server.close()
  rmSync(folder, { recursive: true })
})

for (const framework of ['vue', 'svelte']) {
  test(`${framework}: the HTML holds the data, and hydrates with no request or warning`, async ({
    page,
  }) => {
    const [first, second] = await server.send('GET', '/api/folders')
    await server.send('POST', '/api/notes', {
      title: awkwardTitle,
      folder: first.slug,
      pinned: true,
    })
    const [nextNote] = await server.send('GET', `/api/folders/${second.slug}/notes`)
    server.log.requests.length = 0

    await bundle(framework, 'browser', join(folder, 'browser.js'))
    await bundle(framework, 'server', join(folder, 'server.cjs'))
    const { render } = (await import(pathToFileURL(join(folder, 'server.cjs')).href)).default
    const { html, state } = await render(server.url)
    const data = JSON.stringify({ api: server.url, state }).replaceAll('<', '\\u003c')
    writeFileSync(
      join(folder, 'index.html'),
      `<!doctype html><meta charset="utf-8"><div id="app">${html}</div>
       <script id="data" type="application/json">${data}</script>`,
    )
    const requestsOfServer = ['/api/folders', `/api/folders/${first.slug}/notes`]
    const requests = () => server.requests().map(({ url }) => url)
    expect(requests()).toEqual(requestsOfServer)

    const complaints = collectComplaints(page)
    const top = page.getByRole('listitem').first()
    await page.goto(server.url)
    expect(await top.textContent()).toBe(awkwardTitle)
    const rendered = await top.elementHandle()

    await page.addScriptTag({ url: '/browser.js' })
    expect(await top.textContent()).toBe(awkwardTitle)
    expect(await rendered!.evaluate((node) => node.isConnected)).toBe(true)

    // Any repeated request would come before this one.
    await page.getByRole('button').click()
    await expect(top).toHaveText(nextNote.title)
    expect(requests()).toEqual([...requestsOfServer, `/api/folders/${second.slug}/notes`])
    expect(complaints).toEqual([])
  })
}
