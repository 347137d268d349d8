import { readdirSync, writeFileSync } from 'node:fs'
import { join, parse } from 'node:path'
import { build } from 'esbuild'

const pages = join(import.meta.dirname, '../pages')

/** Notes, for as long as the tab lives, the errors that its pages did not catch. */
function noteUncaught() {
  const note = (error: unknown) =>
    sessionStorage.setItem('uncaught', `${sessionStorage.getItem('uncaught') ?? ''}${error}\n`)
  addEventListener('error', (event) => note(event.message))
  addEventListener('unhandledrejection', (event) => note(event.reason))
}

const html = (name: string) => `<!doctype html>
<html lang="en"><meta charset="utf-8"><title>${name}</title><link rel="icon" href="data:,">
<script>(${noteUncaught})()</script>
<main><h1>${name}</h1></main><script src="${name}.js"></script>`

/** Bundles each `pages/NAME.ts` against the built package, into `folder` as `NAME.html`. */
export async function buildSite(folder: string) {
  const files = readdirSync(pages)
  await build({
    entryPoints: files.map((file) => join(pages, file)),
    outdir: folder,
    bundle: true,
    jsx: 'automatic',
    // The package says that it has no side effects, which is untrue of a page that a page imports.
    ignoreAnnotations: true,
    // The repository's own tsconfig would point the package's name at its source.
    tsconfigRaw: {},
    define: { 'process.env.NODE_ENV': '"development"' },
  })
  for (const { name } of files.map(parse)) writeFileSync(join(folder, `${name}.html`), html(name))
}
