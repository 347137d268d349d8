import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { run } from './run.mjs'

const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']

function onPath(...commands) {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return commands.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
}

function findChromium() {
  return process.env.CHROMIUM_PATH ?? onPath(...names)
}

/** Installs Chromium unless it is there: from the system's packages as root, else Playwright's. */
export function ensureChromium() {
  if (findChromium()) return
  if (process.getuid?.() === 0 && onPath('apt-get')) {
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
    run('apt-get', ['update', '-qq'], { env })
    run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', 'chromium'], { env })
  } else {
    run('npx', ['playwright', 'install', 'chromium'])
  }
}

/** Playwright's launch options. Without a path, it uses the browser that it installed itself. */
export function launchOptions() {
  return { executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] }
}
