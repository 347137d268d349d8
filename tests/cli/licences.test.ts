import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { root } from '../../scripts/lib/run.mjs'

const read = (file: string) => readFileSync(join(root, 'dist/cli', file), 'utf8')

test('each library that is bundled into the command ships with its licence', () => {
  const paths = read('main.js').matchAll(/^\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)/gm)
  const bundled = new Set(Array.from(paths, ([, name]) => name))
  const notices = read('LICENSES.txt').split('main.js includes ').slice(1)
  expect(bundled).toContain('yaml')
  expect(new Set(notices.map((notice) => notice.split(':')[0]))).toEqual(bundled)
  for (const notice of notices) expect(notice).toMatch(/Copyright[^]*Permission/)
})
