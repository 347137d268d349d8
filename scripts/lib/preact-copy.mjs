// The Preact adapter is the React adapter's code on Preact's hooks. An app may use both, so each
// needs modules of its own: the build copies React's, and points their imports at Preact.
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { posix } from 'node:path'
import { globSync } from 'tinyglobby'

const copyName = 'react-on-preact'

function rewriteCode(folder, rewrite) {
  for (const file of globSync(`${folder}/**/*.{js,d.ts}`)) {
    writeFileSync(file, rewrite(readFileSync(file, 'utf8'), file))
  }
}

/** `adapters` is the built folder. The copy lies as deep as the original, so its maps hold. */
export function copyReactForPreact(adapters) {
  const copy = `${adapters}/${copyName}`
  const isShared = (path) => !/[\\/]react[\\/](legacy|stream)$/.test(path)
  cpSync(`${adapters}/react`, copy, { recursive: true, filter: isShared })
  rewriteCode(copy, (code, file) => {
    const api = posix.relative(posix.dirname(file), `${adapters}/preact/react-api.js`)
    return code.replace(/(['"])react\1/g, `'${api}'`).replace(/^['"]use client['"];$/m, '')
  })
  rewriteCode(`${adapters}/preact`, (code) => code.replaceAll('../react/', `../${copyName}/`))
}
