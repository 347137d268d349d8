import { LONGEST_STORE_MS } from './browser/disk.js'
import type { App } from './app.js'

export interface Entry {
  word: string
  user: string
  kind: 'durable' | 'plain' | 'typed'
  /** Whether it has to reach the server, must not, or may do either. */
  fate: 'due' | 'cancelled' | 'free'
  /** Where and when the user last decided about it. */
  app: App
  at: number
  /** For a call that can be merged with others: what it is about. */
  subject?: string
}

/** What the users have done, kept apart from the library, to hold the outcome against. */
export class Ledger {
  /** In the order of the users' decisions. */
  readonly entries = new Map<string, Entry>()

  /** Gives the word that stands for a new write or keystroke. */
  add(app: App, kind: Entry['kind'], subject?: string): string {
    const { cookie, loop } = app.world
    const { user } = cookie!
    const word = `${user}-${this.entries.size + 1}`
    this.entries.set(word, { word, user, kind, fate: 'due', app, at: loop.now, subject })
    return word
  }

  decide(app: App, words: string[], fate: Entry['fate']) {
    for (const word of words) {
      const entry = this.entries.get(word)!
      this.entries.delete(word)
      this.entries.set(word, { ...entry, fate, app, at: app.world.loop.now })
    }
  }

  /** Makes a retry due once it is stored. Its place in the order is still that of the user's click. */
  confirm(app: App, words: string[]) {
    for (const word of words) Object.assign(this.entries.get(word)!, { fate: 'due', app })
  }

  of(user: string, kind?: Entry['kind']): Entry[] {
    return [...this.entries.values()].filter(
      (it) => it.user === user && it.kind === (kind ?? it.kind),
    )
  }

  /** Releases the app from what it owes, for a reason that the docs give. */
  excuse(isExcused: (entry: Entry) => boolean) {
    for (const entry of this.entries.values()) if (isExcused(entry)) entry.fate = 'free'
  }

  /** A page takes its plain writes with it, and a decision that had no time to reach the disk. */
  onClose(app: App) {
    const isRecent = ({ at }: Entry) => app.world.loop.now - at < LONGEST_STORE_MS
    this.excuse(
      (it) => it.app === app && (it.kind === 'plain' || (it.kind === 'durable' && isRecent(it))),
    )
  }
}
