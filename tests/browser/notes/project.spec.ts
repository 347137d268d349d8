import { spawn, spawnSync } from 'node:child_process'
import { createInterface } from 'node:readline'
import { expect } from '@playwright/test'
import { root } from '../../../scripts/lib/run.mjs'
import { folder, rows, test } from './app.js'

for (const project of ['examples/notes', 'examples/server']) {
  test(`${project} has no type error`, () => {
    const compiler = ['node_modules/typescript-newest/bin/tsc', '-p', project]
    const { stdout, status } = spawnSync(process.execPath, compiler, {
      cwd: root,
      encoding: 'utf8',
    })
    expect({ stdout, status }).toEqual({ stdout: '', status: 0 })
  })
}

test('npm start prints a loopback address that serves the app', async ({ page }) => {
  const env = { ...process.env, PORT: '0', NOTES_DATABASE: ':memory:' }
  // Detached, it leads a process group, so that npm and the server can be stopped together.
  const npm = spawn('npm', ['start'], { cwd: folder, env, detached: true })
  try {
    let url
    for await (const line of createInterface(npm.stdout)) {
      if ((url = /^Open (.+)/.exec(line)?.[1])) break
    }
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/)
    await page.goto(url)
    await expect(rows(page)).toHaveCount(20)
  } finally {
    if (npm.exitCode === null) process.kill(-npm.pid)
  }
})
