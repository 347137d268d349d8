import { join } from 'node:path'
import { chromium } from '@playwright/test'
import { launch } from 'puppeteer-core'
import type { Browser } from 'puppeteer-core'
import { findChromium } from '../../../scripts/lib/chromium.mjs'
import { programPath } from '../../../scripts/lib/engines.mjs'
import { windowSize } from './driver.js'
import type { Driver, LaunchOptions } from './driver.js'

function drive(browser: Browser): Driver {
  return {
    close: () => browser.close(),
    async newTab() {
      // A tab behind another draws no frames, so each has a window of its own.
      const page = await browser.newPage({ type: 'window' })
      return {
        goto: (url) => page.goto(url),
        reload: () => page.reload(),
        evaluate: (expression) => page.evaluate(expression) as Promise<string>,
        clickAt: (x, y) => page.mouse.click(x, y),
        type: (text) => page.keyboard.type(text),
        press: (key) => page.keyboard.press(key),
        screenshot: () => page.screenshot(),
        async setFrozen(isFrozen) {
          const session = await page.createCDPSession()
          await session.send('Page.setWebLifecycleState', { state: isFrozen ? 'frozen' : 'active' })
        },
        close: () => page.close(),
      }
    },
  }
}

export async function launchChromium({ home, proxyPort }: LaunchOptions) {
  const browser = await launch({
    executablePath: findChromium() ?? chromium.executablePath(),
    userDataDir: join(home, 'profile'),
    defaultViewport: windowSize,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-component-update',
      `--proxy-server=127.0.0.1:${proxyPort}`,
      // Chromium refuses to start as root with its sandbox on.
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
  })
  return drive(browser)
}

export async function launchFirefox({ home, proxyPort }: LaunchOptions) {
  const browser = await launch({
    browser: 'firefox',
    executablePath: programPath('firefox'),
    userDataDir: join(home, 'profile'),
    defaultViewport: windowSize,
    env: { ...process.env, HOME: home, MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' },
    extraPrefsFirefox: {
      'fission.bfcacheInParent': true,
      // With the variable above, this address turns off Firefox's downloads of lists and settings.
      'services.settings.server': 'data:,#remote-settings-dummy/v1',
      'network.proxy.type': 1,
      'network.proxy.http': '127.0.0.1',
      'network.proxy.http_port': proxyPort,
      'network.proxy.ssl': '127.0.0.1',
      'network.proxy.ssl_port': proxyPort,
      'network.proxy.failover_direct': false,
      'network.proxy.allow_bypass': false,
      'network.dns.disabled': true,
    },
  })
  return drive(browser)
}
