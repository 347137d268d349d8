import { replaceEqualDeep } from '../../core/index.js'
import { type AnyQuery, keyOf } from '../../core/hooks.js'
import { type Echoes, type Place, withoutEchoes } from './echoes.js'
import type { Target } from './write.js'

/** One edit of one query. */
export class Layer {
  isAccepted = false
  /** The query's first data may hold the write already, so its edit is left out. */
  isSkipped = false
  readonly #edit: Pick<Target, 'update'>
  readonly #query: AnyQuery
  #echoes?: Echoes
  /** An edit that makes up an id or a time should not do so anew while its input stays. */
  #last?: { input: unknown; output: unknown }

  constructor(edit: Pick<Target, 'update'>, query: AnyQuery) {
    this.#edit = edit
    this.#query = query
  }

  get mayBeEchoed(): boolean {
    return !!this.#echoes
  }

  /** Notes that the data may have held the write's row from the start. */
  expectOwnRow(): void {
    this.#echoes = { arrived: this.#echoes?.arrived ?? new Set(), hadLeft: true }
  }

  /** Notes rows that came while the write was on its way. Its own may be among them. */
  hearOf(places: Place[]): void {
    if (places.length > 0) this.#echoes ??= { arrived: new Set(), hadLeft: false }
    for (const place of places) this.#echoes!.arrived.add(place)
  }

  /** Has the edit run again, even on the same input. */
  forget(): void {
    this.#last = undefined
  }

  /** The input, edited. Throws what the edit throws. */
  run(input: unknown, { remembers }: { remembers: boolean }): unknown {
    if (this.isSkipped) return input
    if (this.#last && this.#last.input === input) return this.#last.output
    let output = this.#edit.update(input, keyOf(this.#query))
    if (output === undefined) return input
    if (this.#echoes) output = withoutEchoes(input, output, this.#echoes)
    if (this.#last) output = share(this.#query, this.#last.output, output)
    if (remembers) this.#last = { input, output }
    return output
  }
}

/** `next`, with the parts of `previous` that it has not changed. */
export function share(query: AnyQuery, previous: unknown, next: unknown): unknown {
  return query.options.structuralSharing === false ? next : replaceEqualDeep(previous, next)
}
