import { IDBKeyRange } from 'fake-indexeddb'
import type { Browser } from './browser.js'
import { type Library, loadLibrary } from './library.js'
import type { SessionStorage } from './session-storage.js'

const mathFunctions = Object.fromEntries(
  Object.getOwnPropertyNames(Math).map((name) => [name, Math[name]]),
)

/** One load of a tab. Once it has closed, nothing that its code does has any effect. */
export class Page {
  readonly id: number
  readonly library: Library
  readonly window = new EventTarget()
  readonly document = Object.assign(new EventTarget(), { visibilityState: 'visible' })
  isOpen = true
  readonly #closeListeners: Array<() => void> = []

  constructor(
    private browser: Browser,
    readonly sessionStorage: SessionStorage,
  ) {
    this.id = ++browser.pageCount
    this.library = loadLibrary(this.#globals())
  }

  setVisible(isVisible: boolean) {
    this.document.visibilityState = isVisible ? 'visible' : 'hidden'
    this.fire('visibilitychange')
  }

  fire(type: string) {
    this.window.dispatchEvent(new Event(type))
  }

  onClose(listener: () => void) {
    if (this.isOpen) this.#closeListeners.push(listener)
    else listener()
  }

  close() {
    this.isOpen = false
    for (const listener of this.#closeListeners) listener()
  }

  #globals() {
    const { browser } = this
    const { loop } = browser
    return {
      window: Object.assign(this.window, { sessionStorage: this.sessionStorage }),
      document: this.document,
      navigator: {
        locks: browser.locks.managerFor(this),
        get onLine() {
          return browser.isOnline
        },
      },
      BroadcastChannel: browser.channels.classFor(this),
      indexedDB: browser.disk.factoryFor(this),
      IDBKeyRange,
      setTimeout: (run, delay = 0) => loop.after(delay, () => this.isOpen && run()),
      clearTimeout: (task) => loop.cancel(task),
      Date: class extends Date {
        static now = () => loop.now
      },
      Math: { ...mathFunctions, random: loop.random },
      crypto: { getRandomValues: (bytes) => bytes.map(() => loop.random() * 256) },
      reportError: (error) => this.isOpen && browser.reportError(error),
    }
  }
}
