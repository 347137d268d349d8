// All that a user could see, as text that is equal on both libraries when they behave alike.
import type * as Peer from '@tanstack/query-core'

export type Engine = typeof Peer
/** Lines by channel. Order counts within a channel, and not between channels. */
export type Lines = Record<string, string[]>

/** An error that the history caused. Those of a library are worded in its own way. */
export class PlannedError extends Error {}

export class Log {
  /** Objects that are told by identity, and not by what they hold. */
  names = new WeakMap<object, string>()
  /** Objects that are told by both, so that a copy shows as one. */
  tags = new WeakMap<object, string>()
  onRecord?: (channel: string, label: string) => void
  #lines: Lines = {}

  constructor(private engine: Engine) {}

  record(channel: string, label: string, detail?: unknown) {
    this.add(channel, detail === undefined ? label : `${label} ${this.print(detail)}`)
    this.onRecord?.(channel, label)
  }

  add(channel: string, line: string) {
    ;(this.#lines[channel] ??= []).push(line)
  }

  /** What was recorded since the last call. */
  take() {
    const lines = this.#lines
    this.#lines = {}
    return lines
  }

  /** Sorts fields, and leaves out what cannot be equal across libraries. */
  print(value: any): string {
    if (typeof value === 'string') return `"${value}"`
    if (typeof value === 'function') return 'function'
    if (typeof value !== 'object' || value === null) return String(value)
    if (this.names.has(value)) return this.names.get(value)!
    if (Array.isArray(value)) return `[ ${value.map((item) => this.print(item)).join(', ')} ]`
    if (value instanceof PlannedError) return `error: ${value.message}`
    if (value instanceof this.engine.CancelledError) {
      return `cancelled${value.revert ? ' to revert' : ''}${value.silent ? ' silently' : ''}`
    }
    if (value instanceof Error) return 'error of the library'
    if (value instanceof Promise) return 'promise'

    const fields = Object.keys(value)
      .sort()
      .filter((name) => value[name] !== undefined && typeof value[name] !== 'function')
    const printed = fields.map((name) => `${name}: ${this.print(value[name])}`)
    return `{ ${printed.join(', ')} }${this.tags.get(value) ?? ''}`
  }
}
