import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { globSync } from 'tinyglobby'
import { beforeAll, expect, inject, test } from 'vitest'
import { root } from '../../scripts/lib/run.mjs'
import { installApp } from './app.js'

// index.md is the site's front page.
const guides = globSync('docs/*.md', { cwd: root, ignore: 'docs/index.md' })
let installed

beforeAll(async () => {
  installed = join(await installApp(inject('tarball')), 'node_modules/freshet-query')
})

test('the package holds the manual with its images, and nothing of the site', () => {
  const wanted = globSync(['docs/*.svg', 'docs/{api,images}/*'], { cwd: root })
  const shipped = globSync('docs/**', { cwd: installed, dot: true })
  expect(shipped.sort()).toEqual([...guides, ...wanted].sort())
})

test.each(['llms.txt', 'README.md'])(
  '%s links to each guide, and to none that is absent',
  (name) => {
    const text = readFileSync(join(installed, name), 'utf8')
    const links = [...text.matchAll(/\]\((docs\/[^)#]+)/g)].map(([, link]) => link)
    expect(guides.filter((guide) => !links.includes(guide))).toEqual([])
    expect(links.filter((link) => !existsSync(join(installed, link)))).toEqual([])
  },
)
