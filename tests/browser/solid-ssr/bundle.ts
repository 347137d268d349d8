import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { build } from 'esbuild'
import type { BuildOptions } from 'esbuild'
import { root } from '../../../scripts/lib/run.mjs'
import { compileJsx } from '../../../src/adapters/solid-common/testing/compile-jsx.js'

/** Bundles as an app would that has this major of Solid, on the built package and Solid's development build. */
export async function bundle(major: 1 | 2, platform: 'node' | 'browser', options: BuildOptions) {
  const generate = platform === 'node' ? 'ssr' : 'dom'
  const { outputFiles } = await build({
    absWorkingDir: root,
    bundle: true,
    write: false,
    format: 'esm',
    platform,
    conditions: ['development'],
    // The repository's own tsconfig would point the package's name at its source.
    tsconfigRaw: {},
    logLevel: 'silent',
    plugins: [
      {
        name: 'solid-jsx',
        setup: (hooks) =>
          hooks.onLoad({ filter: /\.tsx$/ }, async ({ path }) => {
            const source = await readFile(path, 'utf8')
            const { code } = await compileJsx(major, source, path, { generate, hydratable: true })
            return { contents: code, loader: 'ts' }
          }),
      },
    ],
    ...options,
    alias: { ...(major === 1 && { 'solid-js': 'solid-js-v1' }), ...options.alias },
  })
  return outputFiles![0]!.text
}

/** Bundles one side of the page in this folder. */
export function bundlePage(major: 1 | 2, file: string) {
  const entry = major === 1 ? 'solid-v1' : 'solid'
  return bundle(major, file === 'browser.tsx' ? 'browser' : 'node', {
    entryPoints: [join(import.meta.dirname, file)],
    alias: {
      'freshet-query/solid': `./dist/esm/adapters/${entry}/index.js`,
      'solid-stage': `./src/adapters/${entry}/testing/stage.tsx`,
      'solid-web': major === 1 ? 'solid-js-v1/web' : '@solidjs/web',
    },
  })
}

export const importText = (code: string) =>
  import(
    `data:text/javascript;base64,${Buffer.from(`${code}\n//# sourceURL=bundle.js`).toString('base64')}`
  )
