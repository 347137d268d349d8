/** The newest entries of a log, in the order that they came. */
export class History<Entry> {
  #entries: Entry[] = []
  readonly #limit: number

  constructor(limit: number) {
    this.#limit = limit
  }

  add(entry: Entry): void {
    // Dropping half at a time keeps adding constant in time, however long the log is.
    if (this.#entries.push(entry) >= 2 * this.#limit) this.#entries = this.toArray()
  }

  toArray(): Entry[] {
    return this.#entries.slice(-this.#limit)
  }

  clear(): void {
    this.#entries = []
  }
}
