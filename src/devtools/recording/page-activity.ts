import { History } from './history.js'

export interface Activity {
  startedAt: number
  endedAt: number
}

export interface Download extends Activity {
  url: string
}

/** What can stand between two fetches of one chain. Each list is in the order of ending. */
export interface PageActivity {
  scripts: Download[]
  longTasks: Activity[]
}

const entriesKept = 1000

function isScript(entry: PerformanceEntry): boolean {
  const { initiatorType, name } = entry as PerformanceResourceTiming
  if (initiatorType === 'fetch' || initiatorType === 'xmlhttprequest') return false
  return initiatorType === 'script' || /\.m?js($|\?)/.test(name)
}

const byEnd = (a: Activity, b: Activity) => a.endedAt - b.endedAt

/** Logs script downloads and long tasks, where the platform reports them. */
export class PageActivityLog {
  readonly #scripts = new History<Download>(entriesKept)
  readonly #longTasks = new History<Activity>(entriesKept)
  readonly #observer: PerformanceObserver | undefined

  constructor() {
    if (typeof document === 'undefined' || typeof PerformanceObserver === 'undefined') return
    const entryTypes = ['resource', 'longtask'].filter((type) =>
      PerformanceObserver.supportedEntryTypes?.includes(type),
    )
    if (entryTypes.length === 0) return
    this.#observer = new PerformanceObserver((list) => this.#add(list.getEntries()))
    this.#observer.observe({ entryTypes })
  }

  read(): PageActivity {
    this.#addUndelivered()
    return { scripts: this.#scripts.toArray().sort(byEnd), longTasks: this.#longTasks.toArray() }
  }

  stop(): void {
    this.#addUndelivered()
    this.#observer?.disconnect()
  }

  #addUndelivered(): void {
    this.#add(this.#observer?.takeRecords() ?? [])
  }

  #add(entries: PerformanceEntry[]): void {
    for (const entry of entries) {
      const span = { startedAt: entry.startTime, endedAt: entry.startTime + entry.duration }
      if (entry.entryType === 'longtask') this.#longTasks.add(span)
      else if (isScript(entry)) this.#scripts.add({ ...span, url: entry.name })
    }
  }
}
