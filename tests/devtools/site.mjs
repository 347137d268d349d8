// Bundles the pages of ./pages against the built package, and serves them with a slow API.
import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import { basename, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { transformAsync } from '@babel/core'
import { build } from 'esbuild'
import { compile, compileModule } from 'svelte/compiler'
import { buildLibrary } from '../../scripts/lib/projects.mjs'
import { root } from '../../scripts/lib/run.mjs'

export const replyMs = 150
export const lazyChunkMs = 500

const pages = join(root, 'tests/devtools/pages')

function solidJsx(compiler) {
  const load = async ({ path }) => {
    const { code } = await transformAsync(await readFile(path, 'utf8'), { cwd: root, ...compiler })
    return { contents: code }
  }
  return { name: 'solid-jsx', setup: (bundler) => bundler.onLoad({ filter: /\.jsx$/ }, load) }
}

const svelte = {
  name: 'svelte',
  setup(bundler) {
    bundler.onLoad({ filter: /\.svelte(\.js)?$/ }, async ({ path: filename }) => {
      const compiler = filename.endsWith('.js') ? compileModule : compile
      return { contents: compiler(await readFile(filename, 'utf8'), { filename }).js.code }
    })
  },
}

const flavours = {
  plain: { entry: 'plain.js' },
  react: { entry: 'react.jsx', jsx: 'automatic' },
  'react-18': {
    entry: 'react.jsx',
    jsx: 'automatic',
    alias: { react: 'react-18', 'react-dom': 'react-dom-18' },
  },
  vue: { entry: 'vue.js' },
  svelte: { entry: 'svelte.js', plugins: [svelte] },
  angular: { entry: 'angular.js' },
  solid: {
    entry: 'solid.jsx',
    plugins: [solidJsx({ plugins: [['@solidjs/babel-plugin', { moduleName: '@solidjs/web' }]] })],
  },
  'solid-v1': {
    entry: 'solid.jsx',
    plugins: [solidJsx({ presets: ['babel-preset-solid'] })],
    alias: {
      'solid-js': 'solid-js-v1',
      '@solidjs/web': 'solid-js-v1/web',
      'freshet-query/solid': './dist/esm/adapters/solid-v1/index.js',
      'freshet-query/solid/devtools': './dist/esm/adapters/solid-v1/devtools/index.js',
    },
  },
}

async function bundle({ entry, ...options }) {
  const { outputFiles } = await build({
    entryPoints: { page: join(pages, entry) },
    absWorkingDir: root,
    outdir: 'memory',
    write: false,
    bundle: true,
    splitting: true,
    format: 'esm',
    tsconfigRaw: '{}',
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"development"' },
    ...options,
  })
  return new Map(outputFiles.map((file) => [basename(file.path), file.text]))
}

const html = `<!doctype html><html lang="en"><title>App</title>
<main><h1>App</h1><div id="app"></div></main><script type="module" src="page.js"></script>`

export async function startSite() {
  buildLibrary()
  const bundles = {}

  async function reply(path) {
    const [, folder, file] = path.split('/')
    if (folder === 'api')
      return sleep(replyMs, ['application/json', JSON.stringify({ id: `${file}-7` })])
    if (!Object.hasOwn(flavours, folder)) return ['text/plain', '']
    if (!file) return ['text/html', html]
    const files = await (bundles[folder] ??= bundle(flavours[folder]))
    if (file.startsWith('lazy-')) await sleep(lazyChunkMs)
    return ['text/javascript', files.get(file)]
  }

  const server = createServer(async (request, response) => {
    const [type, body] = await reply(new URL(request.url, 'http://localhost').pathname)
    // The strictest policy that an app may have: no inline style, and no HTML from strings.
    const policy = type === 'text/html' && request.url.endsWith('?strict')
    if (policy) {
      response.setHeader(
        'content-security-policy',
        "default-src 'self'; require-trusted-types-for 'script'",
      )
    }
    response.setHeader('content-type', type).end(body)
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))

  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections()
      server.close()
    },
  }
}
