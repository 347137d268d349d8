import type { Span } from '../../recording/fetch-record.js'

/** Idle time longer than this is cut out, or a minute's pause would shrink every bar to a dot. */
const longestIdleMs = 2000
/** The share of the busy time that each cut is drawn with. */
const cutShare = 0.04
const tickCount = 6

interface Tick {
  percent: number
  /** Counted from the first span. */
  ms: number
  followsCut: boolean
}

interface Burst {
  startedAt: number
  endedAt: number
  /** Where it begins on the axis, once the idle time before it is cut. */
  offset: number
}

function roundStep(roughly: number): number {
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(roughly, 1)))
  return [1, 2, 5, 10].find((factor) => factor * magnitude >= roughly)! * magnitude
}

/** Maps times to percentages of an axis that covers some spans, given in order of start. */
export class TimeScale {
  /** Marks for the axis, far enough apart for a label each. */
  readonly ticks: Tick[]
  readonly #bursts: Burst[] = []
  readonly #length: number
  readonly #cut: number
  readonly #now: number

  constructor(spans: Span[], now: number) {
    this.#now = now
    for (const { startedAt, endedAt = now } of spans) {
      const last = this.#bursts.at(-1)
      if (last && startedAt - last.endedAt <= longestIdleMs)
        last.endedAt = Math.max(last.endedAt, endedAt)
      else this.#bursts.push({ startedAt, endedAt, offset: 0 })
    }
    const busyMs = this.#bursts.reduce((sum, burst) => sum + burst.endedAt - burst.startedAt, 1)
    const cut = busyMs * Math.min(cutShare, 0.5 / this.#bursts.length)
    let offset = 0
    for (const burst of this.#bursts) {
      burst.offset = offset
      offset += burst.endedAt - burst.startedAt + cut
    }
    this.#cut = cut
    this.#length = offset || 1
    this.ticks = this.#placeTicks()
  }

  percentAt(time: number): number {
    const burst = this.#bursts.findLast(({ startedAt }) => startedAt <= time)
    if (!burst) return 0
    const drawnAt = Math.min(time, burst.endedAt + this.#cut)
    return (100 * (burst.offset + drawnAt - burst.startedAt)) / this.#length
  }

  /** The style that places a span on the axis. */
  place({ startedAt, endedAt = this.#now }: Span): { left: string; width: string } {
    const left = this.percentAt(startedAt)
    return { left: `${left}%`, width: `${this.percentAt(endedAt) - left}%` }
  }

  #placeTicks(): Tick[] {
    const step = roundStep(this.#length / tickCount)
    const room = 60 / tickCount
    const ticks: Tick[] = []
    for (const { startedAt, endedAt, offset } of this.#bursts) {
      for (let time = startedAt; time <= endedAt; time += step) {
        const percent = (100 * (offset + time - startedAt)) / this.#length
        const followsCut = time === startedAt && ticks.length > 0
        const isCrowded = () => percent - (ticks.at(-1)?.percent ?? -room) < room
        if (followsCut && isCrowded() && ticks.length > 1 && !ticks.at(-1)!.followsCut) ticks.pop()
        if (isCrowded() || percent > 100 - room) continue
        ticks.push({ percent, ms: time - this.#bursts[0]!.startedAt, followsCut })
      }
    }
    return ticks
  }
}
