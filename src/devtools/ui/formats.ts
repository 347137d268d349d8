import type { QueryKey } from '../../core/index.js'
import { preview } from './values/preview.js'

export function formatCount(count: number): string {
  return count.toLocaleString('en')
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`
}

export function formatDuration(ms: number): string {
  if (ms === Infinity) return 'for ever'
  if (ms < 999.5) return `${Math.round(ms)} ms`
  if (ms < 60_000) return `${Number((ms / 1000).toFixed(2))} s`
  if (ms < 3_600_000) return `${Number((ms / 60_000).toFixed(1))} min`
  return `${Number((ms / 3_600_000).toFixed(1))} h`
}

/** The time of day of a timestamp, where 0 means never. */
export function formatClock(timestamp: number): string {
  return timestamp ? new Date(timestamp).toTimeString().slice(0, 8) : '–'
}

/** Text that sorts `note:9` before `note:10`, at a fraction of a collator's cost. */
export function inNumericOrder(text: string): string {
  return text.replace(/\d+/g, (digits) => digits.padStart(16, '0'))
}

export function formatKey(key: QueryKey): string {
  return preview(key, 300)
}
