// Builds dist: one output file for each source file, so that entries share their modules.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { copyReactForPreact } from './lib/preact-copy.mjs'
import { root, run } from './lib/run.mjs'
import { writeStubFolders } from './lib/stub-folders.mjs'

process.chdir(root)

const filesIn = (folder, pattern) =>
  existsSync(folder)
    ? readdirSync(folder, { recursive: true })
        .map((file) => join(folder, file).replaceAll('\\', '/'))
        .filter((file) => pattern.test(file) && !/\/(testing|node_modules)\//.test(file))
    : []

function compile(format, ...flags) {
  const compiler = 'node_modules/typescript-newest/bin/tsc'
  const output = ['--noEmit', 'false', '--declaration', '--outDir', `dist/${format}`]
  // The maps point into `src`, which is shipped too.
  const maps = ['--sourceMap', '--declarationMap']
  run(process.execPath, [compiler, '-p', '.', '--noCheck', ...output, ...maps, ...flags])
}

/** A `vendor.ts` re-exports a library that is shipped inside the package. */
function inlineVendors(format) {
  for (const file of filesIn('src', /\/vendor\.ts$/)) {
    const outfile = file.replace('src', `dist/${format}`).replace(/ts$/, 'js')
    buildSync({ entryPoints: [file], outfile, format, bundle: true, target: 'es2022' })
    rmSync(`${outfile}.map`)
  }
}

/** The source tells Solid's two majors apart by an alias; an app has just one, as `solid-js`. */
function restoreSolidName(format) {
  for (const file of filesIn(`dist/${format}/adapters/solid-v1`, /\.(js|ts)$/)) {
    writeFileSync(file, readFileSync(file, 'utf8').replaceAll('solid-js-v1', 'solid-js'))
  }
}

/** The app's own Svelte compiler builds components, so they ship as they are written. */
function copySvelteComponents() {
  for (const file of filesIn('src', /\.svelte(\.d\.ts)?$/)) {
    const target = file.replace('src', 'dist/esm')
    cpSync(file, target)
    // Svelte's tools look for types under the first name, and Node's resolution under this one.
    if (file.endsWith('.d.ts')) cpSync(file, target.replace('.svelte.d.ts', '.d.svelte.ts'))
  }
}

/** The inspector's components and the lint rules are private, and name types that apps lack. */
function dropPrivateTypes(format) {
  const isPrivate = /^dist\/\w+\/(devtools\/ui\/|eslint\/(?!index\.d\.ts)).*\.d\.ts(\.map)?$/
  for (const file of filesIn(`dist/${format}`, isPrivate)) rmSync(file)
}

/** The licences of bundled libraries ask that their text travels with them. */
function writeNotices({ inputs }, file) {
  const folders = Object.keys(inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  )
  const notices = [...new Set(folders)].sort().map((folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name))
    const name = folder.split('node_modules/').at(-1)
    return `main.js includes ${name}:\n\n${readFileSync(join(folder, licence), 'utf8').trim()}\n`
  })
  writeFileSync(file, notices.join('\n\n'))
}

function bundleCli() {
  const { metafile } = buildSync({
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/cli/main.js',
    format: 'esm',
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    bundle: true,
    metafile: true,
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'\nconst require = requireFrom(import.meta.url)",
    },
  })
  writeNotices(metafile, 'dist/cli/LICENSES.txt')
}

rmSync('dist', { recursive: true, force: true })
compile('esm')
compile('cjs', '--module', 'commonjs')
for (const format of ['esm', 'cjs']) {
  rmSync(`dist/${format}/cli`, { recursive: true, force: true })
  dropPrivateTypes(format)
  inlineVendors(format)
  restoreSolidName(format)
  copyReactForPreact(`dist/${format}/adapters`)
}
rmSync('dist/cjs/adapters/svelte', { recursive: true, force: true })
copySvelteComponents()
bundleCli()
writeStubFolders()
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n')
