import { build } from 'esbuild'
import { root } from '../../scripts/lib/run.mjs'

const peerPackages = {
  'freshet-query': '@tanstack/query-core',
  'freshet-query/react': '@tanstack/react-query',
}

const swapInPeer = {
  name: 'swap-in-peer',
  setup(bundler) {
    bundler.onResolve({ filter: /^freshet-query(\/|$)/ }, ({ path, kind }) =>
      path in peerPackages
        ? bundler.resolve(peerPackages[path], { kind, resolveDir: root })
        : { errors: [{ text: `The peer has no "${path}". Move this file to bench/features.` }] },
    )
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
    plugins: usePeer ? [swapInPeer] : [],
    ...options,
  })
}
