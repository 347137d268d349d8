import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { compile, compileModule } from 'svelte/compiler'
import { root } from '../../scripts/lib/run.mjs'

const peerPackages = {
  'freshet-query': '@tanstack/query-core',
  'freshet-query/react': '@tanstack/react-query',
  'freshet-query/vue': '@tanstack/vue-query',
  'freshet-query/solid-v1': '@tanstack/solid-query',
  'freshet-query/svelte': '@tanstack/svelte-query',
  'freshet-query/angular': '@tanstack/angular-query-experimental',
}

/** The peer's other adapters may bring another version of its core, so they are installed apart. */
const homeOf = (entry) =>
  /^freshet-query(\/react)?$/.test(entry) ? root : join(root, 'bench/others')

const swapInPeer = {
  name: 'swap-in-peer',
  setup(bundler) {
    bundler.onResolve({ filter: /^freshet-query(\/|$)/ }, ({ path, kind }) =>
      path in peerPackages
        ? bundler.resolve(peerPackages[path], { kind, resolveDir: homeOf(path) })
        : { errors: [{ text: `The peer has no "${path}". Move this file to bench/features.` }] },
    )
  },
}

const svelte = {
  name: 'svelte',
  setup(bundler) {
    bundler.onLoad({ filter: /\.svelte(\.js)?$/ }, ({ path }) => {
      const compileFile = path.endsWith('.js') ? compileModule : compile
      return { contents: compileFile(readFileSync(path, 'utf8'), { filename: path }).js.code }
    })
  },
}

/** Bundles a module for production. `freshet-query` is dist, or the peer with `usePeer`. */
export function bundle(contents, { usePeer = false, ...options } = {}) {
  return build({
    stdin: { contents, resolveDir: root },
    absWorkingDir: root,
    bundle: true,
    minify: true,
    write: false,
    format: 'esm',
    target: 'es2022',
    define: { 'process.env.NODE_ENV': '"production"' },
    // The root's `paths` would lead to the source instead of dist.
    tsconfigRaw: {},
    logLevel: 'silent',
    conditions: ['module', 'svelte'],
    alias: { 'solid-js': 'solid-js-v1' },
    plugins: usePeer ? [swapInPeer, svelte] : [svelte],
    ...options,
  })
}
