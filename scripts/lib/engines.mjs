import { canInstallPackages, installPackages, onPath } from './system-packages.mjs'

const programs = {
  firefox: { setting: 'FIREFOX_PATH', commands: ['firefox-esr', 'firefox'], debian: 'firefox-esr' },
  webkitDriver: {
    setting: 'WEBKIT_DRIVER_PATH',
    commands: ['WebKitWebDriver'],
    debian: 'webkit2gtk-driver',
  },
  // WebKitGTK has no headless mode, so it is given a screen that nobody sees.
  xvfb: { setting: 'XVFB_PATH', commands: ['Xvfb'], debian: 'xvfb' },
}

const find = ({ setting, commands }) => process.env[setting] ?? onPath(...commands)

/** The path of `firefox`, `webkitDriver` or `xvfb`. Throws, with the remedy, if it is missing. */
export function programPath(name) {
  const { setting, commands, debian } = programs[name]
  const path = find(programs[name])
  if (path) return path
  throw new Error(
    `${commands[0]} is not installed. On Debian, run "sudo apt-get install ${debian}"; elsewhere, ` +
      `set ${setting} to its path. To test only the engines that you have, name them: ` +
      `"npm run test:engines -- --project chromium".`,
  )
}

/** Installs what Firefox and WebKit need, where that is possible: on Debian, as root. */
export function installEngines() {
  const missing = Object.values(programs).filter((program) => !find(program))
  if (missing.length > 0 && canInstallPackages()) installPackages(...missing.map((it) => it.debian))
}
