import { run } from './run.mjs'
import { canInstallPackages, installPackages, onPath } from './system-packages.mjs'

const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']

export function findChromium() {
  return process.env.CHROMIUM_PATH ?? onPath(...names)
}

/** Installs Chromium unless it is there: from the system's packages as root, else Playwright's. */
export function ensureChromium() {
  if (findChromium()) return
  if (canInstallPackages()) installPackages('chromium')
  else run('npx', ['playwright', 'install', 'chromium'])
}

/** Playwright's launch options. Without a path, it uses the browser that it installed itself. */
export function launchOptions() {
  return { executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] }
}
