// The code blocks of a Markdown page, for the checks that compile and run them.
import { mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import MarkdownIt from 'markdown-it'
import { installDependencies } from './projects.mjs'
import { root } from './run.mjs'

const markdown = new MarkdownIt({ html: true })

export const parsePage = (page) => markdown.parse(readFileSync(page, 'utf8'), {})

/** A block whose first line is a comment with a path, such as `// src/main.tsx`, has that `file`. */
export function codeBlocksOf(page) {
  return parsePage(page)
    .filter(({ type }) => type === 'fence')
    .map(({ info, content, map }) => {
      const withoutTabLabel = info.replace(/\[.*\]/, '')
      const [language, ...words] = withoutTabLabel.trim().split(/\s+/)
      const file = /^(?:\/\/|<!--) ([\w/.-]+\.\w+)(?: -->)?\n/.exec(content)?.[1]
      return { page, line: map[0] + 1, language, words, file, content }
    })
}

export function writeSample(path, content) {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, content)
}

/**
 * Makes a folder, which the caller removes, where code can import the built library, this checkout's
 * packages, and the libraries of docs/package.json.
 */
export function makeSampleFolder() {
  installDependencies('docs')
  mkdirSync(join(root, '.samples'), { recursive: true })
  const folder = mkdtempSync(join(root, '.samples/run-'))
  // One by one, since the site brings along other versions of Vite, Vue and Preact.
  const { devDependencies } = JSON.parse(readFileSync(join(root, 'docs/package.json'), 'utf8'))
  for (const name of Object.keys(devDependencies)) {
    const link = join(folder, 'node_modules', name)
    mkdirSync(dirname(link), { recursive: true })
    symlinkSync(join(root, 'docs/node_modules', name), link, 'junction')
  }
  return folder
}
