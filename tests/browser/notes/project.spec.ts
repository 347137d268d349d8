import { spawn, spawnSync } from 'node:child_process'
import { createInterface } from 'node:readline'
import { expect } from '@playwright/test'
import { root } from '../../../scripts/lib/run.mjs'
import { notesAppFolder } from '../../support/notes-app.js'
import { button, rows, test } from './app.js'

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
  const npm = spawn('npm', ['start'], { cwd: notesAppFolder, env, detached: true })
  try {
    let url
    for await (const line of createInterface(npm.stdout)) {
      if ((url = /^Open (.+)/.exec(line)?.[1])) break
    }
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/)
    await page.goto(url)
    await button(page, 'Log in as River demo').click()
    await expect(rows(page)).toHaveCount(20)
  } finally {
    if (npm.exitCode === null) process.kill(-npm.pid)
  }
})
