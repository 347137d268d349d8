import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { chromium } from '@playwright/test'
import type { BrowserContext } from '@playwright/test'
import { launchOptions } from '../../../scripts/lib/chromium.mjs'

/** A browser whose storage is on disk. Playwright's usual contexts keep theirs in memory. */
export class Profile {
  readonly folder: string
  #context?: BrowserContext

  constructor(folder: string) {
    this.folder = folder
  }

  /** Chooses "Don't allow sites to save data" in the browser's settings. */
  blockSiteData() {
    const preferences = { profile: { default_content_setting_values: { cookies: 2 } } }
    mkdirSync(join(this.folder, 'Default'), { recursive: true })
    writeFileSync(join(this.folder, 'Default/Preferences'), JSON.stringify(preferences))
  }

  async launch() {
    // Playwright's own headless shell has no settings, so its full browser is asked for.
    const options = { channel: 'chromium', ...launchOptions() }
    return (this.#context = await chromium.launchPersistentContext(this.folder, options))
  }

  /** Kills each process of this browser, the one that writes to the disk included. */
  async kill() {
    const session = await this.#context!.browser()!.newBrowserCDPSession()
    const { processInfo } = await session.send('SystemInfo.getProcessInfo')
    const closed = this.#context!.waitForEvent('close')
    for (const { id } of processInfo.filter((it) => it.id > 0)) {
      try {
        process.kill(id, 'SIGKILL')
      } catch {
        // It ended with its parent.
      }
    }
    await closed
  }

  async remove() {
    await this.#context?.close()
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 })
  }
}
