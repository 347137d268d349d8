import { execFile } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync } from 'node:fs'
import { symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { inject } from 'vitest'
import { root } from '../../scripts/lib/run.mjs'

/** Gives what a command printed. If it fails, the error holds both of its streams. */
export function output(command: string, args: string[], cwd: string): Promise<string> {
  const shell = process.platform === 'win32' && command === 'npm'
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, shell, maxBuffer: 2 ** 26 }, (error, stdout) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`))
      else resolve(stdout.trim())
    })
  })
}

/** Makes an app outside the checkout, with the consumer scripts, and installs `source` in it. */
export async function installApp(source: string): Promise<string> {
  const app = mkdtempSync(join(inject('scratch'), 'app-'))
  cpSync(join(root, 'tests/package/consumer'), app, { recursive: true })
  writeFileSync(join(app, 'package.json'), '{ "private": true }')
  await output('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', source], app)
  return app
}

/** Lends the app some of the checkout's packages, which is quicker than installing them. */
export function linkPackages(app: string, names: string[]) {
  for (const name of names) {
    const link = join(app, 'node_modules', name)
    mkdirSync(dirname(link), { recursive: true })
    symlinkSync(join(root, 'node_modules', name), link, 'junction')
  }
}

/** Solid 1 imports itself by name, so through a link it would find the checkout's Solid 2. */
export function copySolidOne(app: string) {
  const solid = join(root, 'node_modules/solid-js-v1')
  cpSync(solid, join(app, 'node_modules/solid-js'), { recursive: true })
  const { dependencies } = JSON.parse(readFileSync(join(solid, 'package.json'), 'utf8'))
  const isHoisted = (name: string) => !existsSync(join(solid, 'node_modules', name))
  linkPackages(app, Object.keys(dependencies).filter(isHoisted))
}

/** Runs one of the consumer scripts in the app, and parses the JSON that it prints. */
export async function runScript(app: string, ...args: string[]) {
  return JSON.parse(await output(process.execPath, args, app))
}
