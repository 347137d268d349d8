import { mkdir, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { DriverTab, Key } from './driver.js'
import { findAll, pointToClick } from './in-page.js'

const patienceMs = 20_000

type InPage<Args extends unknown[], Result> = (...args: Args) => Result

const call = (code: InPage<any, unknown>, args: unknown[]) =>
  `(${code})(${args.map((arg) => JSON.stringify(arg) ?? 'undefined')})`

/** A browser tab that behaves alike in every engine. */
export class Tab {
  isClosed = false
  readonly #driver: DriverTab
  readonly #baseUrl: string

  constructor(driver: DriverTab, baseUrl: string) {
    this.#driver = driver
    this.#baseUrl = baseUrl
  }

  /** Loads a path of the test's server, or a whole URL. */
  async goto(address: string) {
    await this.#driver.goto(new URL(address, this.#baseUrl).href)
  }

  async reload() {
    await this.#driver.reload()
  }

  /** Goes back to another address. Drivers wait for a `load`, which a cached page never fires. */
  async back() {
    const from = await this.evaluate(() => {
      setTimeout(() => history.back())
      return location.href
    })
    await this.waitFor((left) => location.href !== left && document.readyState === 'complete', from)
  }

  /** Stops the page, or lets it go on, as Chromium does with a tab that is idle. */
  async setFrozen(isFrozen: boolean) {
    await this.#driver.setFrozen!(isFrozen)
  }

  async close() {
    this.isClosed = true
    await this.#driver.close()
  }

  /** Runs a function in the page and awaits it. Arguments and result travel as JSON. */
  evaluate<Args extends unknown[], Result>(code: InPage<Args, Result>, ...args: Args) {
    return this.#run<Awaited<Result>>(call(code, args))
  }

  /** Runs a function in the page until its result is truthy, and returns that. */
  waitFor<Args extends unknown[], Result>(condition: InPage<Args, Result>, ...args: Args) {
    const expression = call(condition, args)
    return this.#until<NonNullable<Awaited<Result>>>(expression, expression)
  }

  /** The text of each shown element that matches a CSS selector. */
  texts(selector: string) {
    return this.#run<string[]>(`${call(findAll, [selector])}.map((it) => it.textContent)`)
  }

  /** Clicks the first element that matches a CSS selector and holds `text`, once it can be. */
  async click(selector: string, text?: string) {
    const { x, y } = await this.#until<{ x: number; y: number }>(
      `(${pointToClick})(${call(findAll, [selector, text])}[0])`,
      `a clickable ${selector}${text ? ` with the text "${text}"` : ''}`,
    )
    await this.#driver.clickAt(x, y)
  }

  /** Clicks a field, and types over what it holds, key by key. */
  async type(selector: string, text: string) {
    await this.click(selector)
    await this.#run(`${call(findAll, [selector])}[0].select?.()`)
    await this.#driver.type(text)
  }

  async press(key: Key) {
    await this.#driver.press(key)
  }

  /** Saves what the tab shows as a PNG file. */
  async screenshot(path: string) {
    await mkdir(dirname(path), { recursive: true })
    await writeFile(path, await this.#driver.screenshot())
  }

  async #run<Result>(expression: string): Promise<Result> {
    const reply = await this.#driver.evaluate(`(async () => {
      try {
        return JSON.stringify({ value: await ${expression} })
      } catch (error) {
        return JSON.stringify({ error: String(error) })
      }
    })()`)
    const { value, error } = JSON.parse(reply)
    if (error !== undefined) throw new Error(`In the page: ${error}`)
    return value
  }

  async #until<Result>(expression: string, description: string): Promise<Result> {
    const deadline = Date.now() + patienceMs
    let cause: unknown
    do {
      // A page that is loading has neither its globals nor, at times, anywhere to run code.
      const result = await this.#run<Result>(expression).catch((error) => void (cause = error))
      if (result) return result
      await sleep(25)
    } while (Date.now() < deadline)
    throw new Error(`Waited ${patienceMs / 1000} s for ${description}`, { cause })
  }
}
