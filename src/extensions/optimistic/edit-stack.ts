import { replaceEqualDeep } from '../../core/index.js'
import { type AnyQuery, setOverlay } from '../../core/hooks.js'
import { report } from '../../core/toolkit.js'
import type { EditFunction, Write } from './write.js'

interface Layer {
  readonly write: Write
  readonly update: EditFunction
  isAccepted?: boolean
  /** The query's first data may hold this write already, so its edit is left out. */
  isSkipped?: boolean
  /** The last run of `update`. One that makes up an id or a time must not do so at each read. */
  input?: unknown
  output?: unknown
}

/**
 * The optimistic edits of one query, in the order of their `mutate` calls. What observers see is
 * the base with all of them; the confirmed data is the base with those that the server accepted.
 * There are no snapshots to roll back to: a failed edit is taken out, and the rest run again.
 */
export class EditStack {
  readonly #query: AnyQuery
  #layers: Layer[] = []
  #base: unknown
  #confirmed: unknown
  #visible: unknown

  constructor(query: AnyQuery) {
    this.#query = query
  }

  get isEmpty(): boolean {
    return this.#layers.length === 0
  }

  /** The writes whose edits show and are not yet answered. */
  get pendingWrites(): Write[] {
    if (this.#confirmed === undefined) return []
    const showing = this.#layers.filter((layer) => !layer.isAccepted && !layer.isSkipped)
    return showing.map((layer) => layer.write)
  }

  /** Whether a reply that the server makes now may or may not contain an edit that shows. */
  get isInDoubt(): boolean {
    return this.pendingWrites.some((write) => write.sentAt !== undefined)
  }

  /** Throws what `update` throws, and then changes nothing. */
  push(write: Write, update: EditFunction): void {
    this.followQuery()
    const layer: Layer = { write, update }
    if (this.#visible !== undefined) {
      layer.isSkipped = this.#mayHold(write)
      this.#visible = this.#run(layer, this.#visible)
    }
    this.#layers.push(layer)
    this.#show()
  }

  /** Takes a write's edits into the confirmed data, or drops them. */
  settle(write: Write, isAccepted: boolean): void {
    this.followQuery()
    if (isAccepted && this.#confirmed !== undefined) {
      for (const layer of this.#layers) layer.isAccepted ||= layer.write === write
    } else {
      this.#layers = this.#layers.filter((layer) => layer.write !== write)
    }
    this.#restack()
    // An accepted edit above a pending one keeps its place, or the two would swap on screen.
    while (this.#layers[0]?.isAccepted) this.#base = this.#layers.shift()!.output
    this.#confirmed = this.#withAccepted()

    // `setState` leaves the data as old as it is: only the server can make it fresh.
    if (this.#confirmed !== this.#query.state.data) this.#query.setState({ data: this.#confirmed })
    this.#show()
  }

  /** Takes new confirmed data as the base. It holds, or overrules, each edit that was accepted. */
  followQuery(): void {
    const { data } = this.#query.state
    if (data === this.#confirmed) return
    this.#layers = this.#layers.filter((layer) => !layer.isAccepted)
    if (this.#confirmed === undefined) {
      for (const layer of this.#layers) layer.isSkipped = this.#mayHold(layer.write)
    }
    this.#base = this.#confirmed = data
    this.#restack()
  }

  #show(): void {
    setOverlay(this.#query, this.isEmpty ? undefined : this.#overlay)
  }

  readonly #overlay = (): unknown => {
    this.followQuery()
    return this.#visible
  }

  #mayHold({ sentAt }: Write): boolean {
    return sentAt !== undefined && this.#query.state.dataUpdatedAt >= sentAt
  }

  #restack(): void {
    let data = this.#base
    for (const layer of data === undefined ? [] : this.#layers) {
      try {
        data = this.#run(layer, data)
      } catch (error) {
        report(error)
        layer.input = layer.output = data
      }
    }
    this.#visible = data
  }

  #run(layer: Layer, input: unknown): unknown {
    if (layer.isSkipped) layer.output = input
    else if (layer.input !== input) {
      const { queryKey, options } = this.#query
      const edited = layer.update(input, queryKey)
      if (edited === undefined) layer.output = input
      else if (options.structuralSharing === false) layer.output = edited
      else layer.output = replaceEqualDeep(layer.output, edited)
    }
    layer.input = layer.isSkipped ? undefined : input
    return layer.output
  }

  #withAccepted(): unknown {
    let data = this.#base
    for (const layer of this.#layers) {
      if (!layer.isAccepted) continue
      try {
        data = this.#run({ ...layer }, data)
      } catch {
        // It builds on an edit that is still pending, and is confirmed together with that.
      }
    }
    return data
  }
}
