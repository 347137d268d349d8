// Pages must not share the library's state, such as its `onlineManager`, or its timers. So it is
// bundled once, and each page runs the bundle with globals of its own.
import { fileURLToPath } from 'node:url'
import { compileFunction } from 'node:vm'
import { buildSync } from 'esbuild'

export type Library = typeof import('../../../src/index.js') &
  typeof import('../../../src/persist/index.js')

const [bundle] = buildSync({
  stdin: {
    contents: `export * from './index.ts'; export * from './persist/index.ts'`,
    resolveDir: fileURLToPath(new URL('../../../src', import.meta.url)),
  },
  bundle: true,
  globalName: 'library',
  define: { 'process.env.NODE_ENV': '"production"' },
  write: false,
}).outputFiles

let run: Function | undefined

export function loadLibrary(globals: object): Library {
  const names = ['globalThis', ...Object.keys(globals)]
  run ??= compileFunction(`${bundle.text}; return library`, names, { filename: 'library.js' })
  return run(globals, ...Object.values(globals))
}
