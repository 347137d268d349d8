import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test as base, expect } from '@playwright/test'
import type { NotesServerOptions } from '../../../examples/server/index.js'
import { startTestServer } from '../../support/notes-server.js'
import type { TestServer } from '../../support/notes-server.js'
import { startDeadEndProxy } from './dead-end-proxy.js'
import type { Driver, Engine } from './driver.js'
import { launchChromium, launchFirefox } from './puppeteer.js'
import { buildSite } from './site.js'
import { Tab } from './tab.js'
import { launchWebKit } from './webkit.js'

const launchers = { chromium: launchChromium, firefox: launchFirefox, webkit: launchWebKit }

interface TestFixtures {
  /** The folder that the server serves. By default it holds the pages of `../pages`. */
  staticDir: string
  /** Further options of the server, such as `accounts`. */
  serverOptions: NotesServerOptions
  /** The notes server, on an origin that has stored nothing yet. */
  api: TestServer
  /** Opens a tab at a path of that server. The tabs of a test share their storage. */
  openTab: (address: string) => Promise<Tab>
}

interface WorkerFixtures {
  engine: Engine
  driver: Driver
  builtPages: string
}

async function inTemporaryFolder(work: (folder: string) => Promise<void>) {
  const folder = mkdtempSync(join(tmpdir(), 'freshet-engines-'))
  try {
    await work(folder)
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
  }
}

const usedOrigins = new Set<string>()

/** Tests share a browser, so a port that came up twice would bring another test's storage. */
async function startOnNewOrigin(options: NotesServerOptions): Promise<TestServer> {
  const server = await startTestServer(options)
  if (usedOrigins.has(server.url)) return server.close().then(() => startOnNewOrigin(options))
  usedOrigins.add(server.url)
  return server
}

export const test = base.extend<TestFixtures, WorkerFixtures>({
  engine: ['chromium', { scope: 'worker', option: true }],

  driver: [
    async ({ engine }, use) => {
      const proxy = await startDeadEndProxy()
      await inTemporaryFolder(async (home) => {
        const driver = await launchers[engine]({ home, proxyPort: proxy.port })
        await use(driver)
        await driver.close()
      }).finally(proxy.close)
    },
    { scope: 'worker', timeout: 120_000 },
  ],

  builtPages: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern
    ({}, use) => inTemporaryFolder((folder) => buildSite(folder).then(() => use(folder))),
    { scope: 'worker' },
  ],

  staticDir: ({ builtPages }, use) => use(builtPages),

  serverOptions: [{}, { option: true }],

  async api({ staticDir, serverOptions }, use) {
    const api = await startOnNewOrigin({ ...serverOptions, staticDir })
    await use(api)
    await api.close()
  },

  async openTab({ driver, api }, use) {
    const tabs: Tab[] = []
    await use(async (address) => {
      const tab = new Tab(await driver.newTab(), api.url)
      tabs.push(tab)
      await tab.goto(address)
      return tab
    })
    let uncaught = ''
    for (const tab of tabs.filter((it) => !it.isClosed)) {
      uncaught += await tab.evaluate(() => sessionStorage.getItem('uncaught') ?? '').catch(String)
      await tab.close()
    }
    expect(uncaught, 'errors that the pages did not catch').toBe('')
  },
})

export const poll = <Value>(read: () => Value) => expect.poll(read, { intervals: [20, 50] })
