import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { satisfies } from 'semver'
import { expect, test } from 'vitest'
import { root } from '../../scripts/lib/run.mjs'

test.each(['.', 'examples/server', 'examples/notes'])(
  '`npm start` installs nothing in %s that refuses Node 20',
  (folder) => {
    const { packages } = JSON.parse(readFileSync(join(root, folder, 'package-lock.json'), 'utf8'))
    const refusing = Object.keys(packages).filter(
      (path) => !satisfies('20.19.0', packages[path].engines?.node ?? '*'),
    )
    expect(refusing).toEqual([])
  },
)
