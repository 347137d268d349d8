// Compiles files as an app would: against the built package, found through its `exports`.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { root } from './run.mjs'

export const compilers = {
  5.5: join(root, 'node_modules/typescript-oldest/bin/tsc'),
  5.9: join(root, 'node_modules/typescript/bin/tsc'),
  7: join(root, 'node_modules/typescript-newest/bin/tsc'),
}

const readJson = (...path) => JSON.parse(fs.readFileSync(join(root, ...path), 'utf8'))

/** The entries of the package, each with its name and its ESM declarations. */
export function packageEntries() {
  const { name, exports } = readJson('package.json')
  return Object.entries(exports)
    .map(([path, target]) => ({
      name: name + path.slice(1),
      types: (target.import ?? target).types,
    }))
    .filter(({ types }) => types)
    .map(({ name, types }) => ({ name, types: join(root, types) }))
}

/** Solid 1 is installed under an alias, and an app knows it as `solid-js`. */
function solidV1Paths() {
  const folder = 'node_modules/solid-js-v1'
  return Object.fromEntries(
    Object.entries(readJson(folder, 'package.json').exports)
      .filter(([, target]) => target.types)
      .map(([path, { types }]) => [`solid-js${path.slice(1)}`, [join(root, folder, types)]]),
  )
}

export const dialects = {
  react: () => ({ jsx: 'react-jsx' }),
  preact: () => ({ jsx: 'react-jsx', jsxImportSource: 'preact' }),
  solid: () => ({ jsx: 'preserve', jsxImportSource: '@solidjs/web' }),
  'solid-v1': () => ({ jsx: 'preserve', jsxImportSource: 'solid-js', paths: solidV1Paths() }),
}

/**
 * Compiles `files` (paths) and `texts` (contents by file name) in one run. `build` is the folder with
 * the `package.json` and `dist` to compile against.
 * Returns the errors as `{ file, line, message }`; `file` is a path or a name from `texts`.
 */
export function typeCheck({
  files = [],
  texts = {},
  dialect = 'react',
  version = 7,
  options,
  build = root,
}) {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'freshet-types-')))
  try {
    // With these, a file in the folder imports the package by name, and all that is installed.
    fs.copyFileSync(join(build, 'package.json'), join(folder, 'package.json'))
    fs.symlinkSync(join(build, 'dist'), join(folder, 'dist'), 'junction')
    fs.symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction')
    for (const [name, text] of Object.entries(texts)) fs.writeFileSync(join(folder, name), text)

    const compilerOptions = {
      target: 'es2022',
      lib: ['esnext', 'dom', 'dom.iterable'],
      module: 'esnext',
      moduleResolution: 'bundler',
      moduleDetection: 'force',
      types: [],
      strict: true,
      skipLibCheck: true,
      noEmit: true,
      ...dialects[dialect](),
      ...options,
    }
    const config = { compilerOptions, files: [...files, ...Object.keys(texts)] }
    fs.writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config))

    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [compilers[version], '-p', '.', '--pretty', 'false'],
      { cwd: folder, encoding: 'utf8', maxBuffer: Infinity },
    )
    const errors = [...stdout.matchAll(/^(.+)\((\d+),\d+\): error (.*(?:\r?\n .*)*)/gm)].map(
      ([, file, line, message]) => ({
        file: file in texts ? file : resolve(folder, file),
        line: Number(line),
        message,
      }),
    )
    if (status !== 0 && errors.length === 0) {
      throw new Error(`TypeScript ${version} did not compile:\n${stdout}${stderr}`)
    }
    return errors
  } finally {
    fs.rmSync(folder, { recursive: true, force: true })
  }
}
