import { readFileSync } from 'node:fs'

/** The sidebar is the README's table of pages, so that the two cannot drift apart. */
export function readContents() {
  const readme = readFileSync(new URL('../../README.md', import.meta.url), 'utf8')
  const table = readme.split('\n## ').find((section) => section.startsWith('Docs\n'))
  return [...table.matchAll(/^\| (\w.*?) +\| (\[.*)$/gm)].map(([, subject, links]) => ({
    text: subject,
    collapsed: false,
    items: [...links.matchAll(/\[([^\]]+)\]\(docs(\/[^)]+)\.md\)/g)].map(([, name, link]) => ({
      text: name[0].toUpperCase() + name.slice(1),
      link,
    })),
  }))
}
