import { spawn } from 'node:child_process'
import type { ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { Builder, Key } from 'selenium-webdriver'
import type { WebDriver } from 'selenium-webdriver'
import { waitForServer } from 'selenium-webdriver/http/util.js'
import { findFreePort } from 'selenium-webdriver/net/portprober.js'
import { programPath } from '../../../scripts/lib/engines.mjs'
import { windowSize } from './driver.js'
import type { Driver, LaunchOptions } from './driver.js'

const keys = {
  Enter: Key.RETURN,
  Escape: Key.ESCAPE,
  Tab: Key.TAB,
  Backspace: Key.BACK_SPACE,
  ArrowUp: Key.ARROW_UP,
  ArrowDown: Key.ARROW_DOWN,
}

function drive(session: WebDriver, firstWindow: string, stop: () => Promise<void>): Driver {
  let turn: Promise<unknown> = Promise.resolve()

  /** A WebDriver session has one current window, so the tabs take turns. */
  function inWindow<Result>(handle: string, command: () => Promise<Result>) {
    const result = turn.then(() => session.switchTo().window(handle)).then(command)
    turn = result.catch(() => {})
    return result
  }

  return {
    close: () => session.quit().finally(stop),
    async newTab() {
      // The first window stays blank and open, since the session ends with its last one.
      const handle = await inWindow(firstWindow, async () => {
        await session.switchTo().newWindow('window')
        await session.manage().window().setRect(windowSize)
        return session.getWindowHandle()
      })
      const inTab = <Result>(command: () => Promise<Result>) => inWindow(handle, command)
      const sendKeys = (text: string) => inTab(() => session.actions().sendKeys(text).perform())
      return {
        goto: (url) => inTab(() => session.get(url)),
        reload: () => inTab(() => session.navigate().refresh()),
        evaluate: (expression) => inTab(() => session.executeScript(`return ${expression}`)),
        clickAt: (x, y) =>
          inTab(() => session.actions().move({ x, y, duration: 0 }).click().perform()),
        type: sendKeys,
        press: (key) => sendKeys(keys[key]),
        screenshot: async () => Buffer.from(await inTab(() => session.takeScreenshot()), 'base64'),
        close: () => inTab(() => session.close()),
      }
    },
  }
}

/** A start takes about a second. */
const START_STEP_MS = 20_000

function inTime<Result>(step: string, work: PromiseLike<Result>): Promise<Result> {
  const late = sleep(START_STEP_MS, undefined, { ref: false }).then(() => {
    throw new Error(`${step} did not start within ${START_STEP_MS / 1000} s.`)
  })
  return Promise.race([work, late])
}

/** A start can hang. It runs none of our code, so a second one hides no fault. */
export function launchWebKit(options: LaunchOptions) {
  return start(options).catch((error) => {
    console.warn(`Starting WebKit once more: ${error}`)
    return start(options)
  })
}

async function start({ home, proxyPort }: LaunchOptions) {
  const [xvfb, webkitDriver] = [programPath('xvfb'), programPath('webkitDriver')]
  const children: ChildProcess[] = []
  const kill = () => children.forEach((child) => child.kill())
  process.once('exit', kill)
  async function stop() {
    const running = children.filter((child) => child.exitCode === null && !child.signalCode)
    kill()
    await Promise.all(running.map((child) => once(child, 'exit')))
  }

  try {
    // Xvfb takes a free display, and prints its number.
    const screen = spawn(xvfb, ['-displayfd', '1', '-screen', '0', '1600x1200x24'], {
      stdio: ['ignore', 'pipe', 'ignore'],
    })
    children.push(screen)
    await once(screen, 'spawn')
    const [display] = await inTime('Xvfb', once(screen.stdout, 'data'))

    const port = await findFreePort('127.0.0.1')
    const env = {
      PATH: process.env.PATH,
      HOME: home,
      DISPLAY: `:${parseInt(display)}`,
      NO_AT_BRIDGE: '1',
      // Without a graphics card, compositing is done by a slow imitation of one.
      WEBKIT_DISABLE_COMPOSITING_MODE: '1',
    }
    children.push(spawn(webkitDriver, [`--port=${port}`], { env, stdio: 'ignore' }))
    await once(children[1], 'spawn')
    const url = `http://127.0.0.1:${port}`
    await waitForServer(url, START_STEP_MS)

    const proxy = `127.0.0.1:${proxyPort}`
    const starting = new Builder()
      .disableEnvironmentOverrides()
      .usingServer(url)
      .withCapabilities({
        browserName: 'MiniBrowser',
        proxy: {
          proxyType: 'manual',
          httpProxy: proxy,
          sslProxy: proxy,
          noProxy: ['127.0.0.1', 'localhost'],
        },
      })
      .build()
    const firstWindow = await inTime('MiniBrowser', starting.getWindowHandle())
    return drive(await starting, firstWindow, stop)
  } catch (error) {
    await stop()
    throw error
  }
}
