import { type AnyQuery, currentFetch, setOverlay } from '../../core/hooks.js'
import { report } from '../../core/toolkit.js'
import { type RealIds, replaceIds } from '../common/real-ids.js'
import { mayHaveLeft } from '../common/run-watch.js'
import { combine } from './combine.js'
import { arrivals } from './echoes.js'
import { Layer, share } from './layer.js'
import type { Target, Write } from './write.js'

/** So many layers keep their results. If all did, a long queue would hold a list for each write. */
const SHALLOW = 64

/**
 * The optimistic edits of one query, in the order of their `mutate` calls. What observers see is
 * the base with all of them; the confirmed data is the base with those that the server accepted.
 * There are no snapshots to roll back to: a failed edit is taken out, and the rest run again.
 */
export class EditStack {
  readonly #query: AnyQuery
  #layers = new Set<Layer>()
  readonly #pending = new Map<Write, Layer[]>()
  readonly #sent = new Set<Write>()
  /** An accepted edit above a pending one keeps its place, or the two would swap on screen. */
  readonly #accepted = new Set<Layer>()
  /** The last write to the cache that had to take a place among the accepted edits. */
  #patch?: { layer: Layer; change: { base: unknown; winner: unknown } }
  #base: unknown
  #confirmed: unknown
  #visible: unknown
  #isOutdated = false
  #isShowDue = false

  constructor(query: AnyQuery) {
    this.#query = query
    this.#base = this.#confirmed = this.#visible = query.state.data
  }

  get isEmpty(): boolean {
    return this.#layers.size === 0
  }

  /** The writes whose edits show and are not yet answered. */
  get pendingWrites(): Write[] {
    return [...this.#pending.keys()].filter((write) => this.#shows(write))
  }

  /** Whether a reply that the server makes now may or may not contain an edit that shows. */
  get isInDoubt(): boolean {
    for (const write of this.#sent) if (this.#shows(write)) return true
    return false
  }

  /** Whether the query has, or had, no data to which this write's edit could be applied. */
  misses(write: Write): boolean {
    return !this.#shows(write)
  }

  /** Throws what the edit throws, and then changes nothing. */
  push(write: Write, target: Target): void {
    const layer = new Layer(target, this.#query)
    if (mayHaveLeft(write.run)) layer.expectOwnRow()
    const visible = this.#view()
    if (visible !== undefined) {
      layer.isSkipped = this.#mayHold(write)
      this.#visible = layer.run(visible, { remembers: this.#layers.size < SHALLOW })
    }
    this.#layers.add(layer)
    this.#pending.set(write, [...(this.#pending.get(write) ?? []), layer])
    if (write.sentAt !== undefined) this.markSent(write)
    this.#show()
  }

  markSent(write: Write): void {
    this.#sent.add(write)
  }

  /** Takes a write's edits into the confirmed data, or drops them. */
  settle(write: Write, isAccepted: boolean): void {
    this.followQuery()
    for (const layer of this.#pending.get(write) ?? []) {
      if (isAccepted && this.#confirmed !== undefined) {
        layer.isAccepted = true
        this.#accepted.add(layer)
        this.#patch = undefined
      } else {
        this.#layers.delete(layer)
        this.#isOutdated = true
      }
    }
    this.#pending.delete(write)
    this.#sent.delete(write)
    this.#confirm()
    if (isAccepted || this.#layers.size <= SHALLOW) this.#show()
    else this.#showSoon()
  }

  /** Takes note that these writes' edits now use real ids, and puts those in the data too. */
  rename(writes: Write[], ids: RealIds): void {
    this.followQuery()
    const layers = writes.flatMap((write) => this.#pending.get(write) ?? [])
    for (const layer of layers) layer.forget()
    this.#base = replaceIds(this.#base, ids)
    this.#isOutdated ||= this.#layers.size <= SHALLOW || layers.some((layer) => layer.mayBeEchoed)
    // In a long queue of creates, running every edit again for each reply would cost too much.
    if (!this.#isOutdated) this.#visible = replaceIds(this.#visible, ids)
    this.#confirm()
    this.#show()
  }

  /** Takes in data that someone else has given the query. */
  followQuery(): void {
    const { data } = this.#query.state
    const before = this.#confirmed
    if (data === before) return
    this.#confirmed = data
    this.#isOutdated = true
    if (before === undefined) {
      for (const [write, layers] of this.#pending) {
        for (const layer of layers) layer.isSkipped = this.#mayHold(write)
      }
    }
    this.#noteArrivals(before, data)
    const fetch = currentFetch(this.#query)
    const isReply = fetch?.phase === 'succeeded' && !fetch.direction && !fetch.isDiscarded
    if (this.#accepted.size > 0 && !isReply && data !== undefined) return this.#addPatch(before)
    // It holds, or overrules, each edit that was accepted.
    for (const layer of this.#accepted) this.#layers.delete(layer)
    this.#accepted.clear()
    this.#base = data
  }

  /** A value for the cache may have been made from what shows. This takes the pending edits out. */
  readonly withoutEdits = (value: unknown): unknown => {
    const visible = this.#view()
    if (value === undefined || visible === undefined) return value
    return combine(
      { base: visible, winner: value, other: this.#confirmed },
      { allowsReplacement: true },
    )
  }

  /** Takes the overlay off, whatever is pending. */
  drop(): void {
    this.#layers.clear()
    this.#show()
  }

  #noteArrivals(before: unknown, data: unknown): void {
    const writes = new Set(this.#sent)
    // Another tab may have sent the next durable write, and its row may come ahead of that news.
    // A first load is not held back for such writes, so it may be several of them ahead.
    let ahead = before === undefined ? SHALLOW : 1
    for (const next of this.#pending.keys()) {
      if (ahead-- === 0) break
      if (next.run.mutation.options.durable) writes.add(next)
    }
    const layers = [...writes].flatMap((write) => this.#pending.get(write)!)
    if (before === undefined) return layers.forEach((layer) => layer.expectOwnRow())
    const places = layers.length > 0 ? arrivals(before, data) : []
    for (const layer of layers) layer.hearOf(places)
  }

  /** The change from `before` was made after the accepted edits, so it goes right above them. */
  #addPatch(before: unknown): void {
    if (this.#patch && this.#accepted.has(this.#patch.layer)) {
      this.#patch.change.winner = this.#confirmed
      return this.#patch.layer.forget()
    }
    const change = { base: before, winner: this.#confirmed }
    const layer = new Layer({ update: (other) => combine({ ...change, other }) }, this.#query)
    const layers = [...this.#layers]
    layers.splice(layers.map((each) => each.isAccepted).lastIndexOf(true) + 1, 0, layer)
    layer.isAccepted = true
    this.#layers = new Set(layers)
    this.#accepted.add(layer)
    this.#patch = { layer, change }
  }

  /** Moves accepted edits at the bottom into the base, and gives the query its confirmed data. */
  #confirm(): void {
    for (const layer of this.#layers) {
      if (!layer.isAccepted) break
      this.#base = runOrReport(layer, this.#base, false)
      this.#layers.delete(layer)
      this.#accepted.delete(layer)
    }
    let data = this.#base
    for (const layer of this.#accepted.size > 0 ? this.#layers : []) {
      try {
        if (layer.isAccepted) data = layer.run(data, { remembers: false })
      } catch {
        // It builds on an edit that is still pending, and is confirmed together with that.
      }
    }
    this.#confirmed = this.isEmpty ? share(this.#query, this.#visible, data) : data
    // `setState` leaves the data as old as it is: only the server can make it fresh.
    if (this.#confirmed !== this.#query.state.data) this.#query.setState({ data: this.#confirmed })
  }

  readonly #view = (): unknown => {
    this.followQuery()
    if (!this.#isOutdated) return this.#visible
    let data = this.#base
    let depth = 0
    for (const layer of data === undefined ? [] : this.#layers) {
      data = runOrReport(layer, data, depth++ < SHALLOW)
    }
    this.#isOutdated = false
    return (this.#visible = share(this.#query, this.#visible, data))
  }

  #show(): void {
    if (this.isEmpty) setOverlay(this.#query, undefined)
    else setOverlay(this.#query, this.#view, this.withoutEdits)
  }

  /** When a long queue is cancelled, the edits that are left run again once, and not for each. */
  #showSoon(): void {
    if (this.#isShowDue) return
    this.#isShowDue = true
    void Promise.resolve().then(() => {
      this.#isShowDue = false
      if (!this.isEmpty) this.#show()
    })
  }

  #shows(write: Write): boolean {
    const layers = this.#confirmed === undefined ? undefined : this.#pending.get(write)
    return !!layers?.some((layer) => !layer.isSkipped)
  }

  #mayHold({ sentAt }: Write): boolean {
    return sentAt !== undefined && this.#query.state.dataUpdatedAt >= sentAt
  }
}

function runOrReport(layer: Layer, input: unknown, remembers: boolean): unknown {
  try {
    return layer.run(input, { remembers })
  } catch (error) {
    report(error)
    return input
  }
}
