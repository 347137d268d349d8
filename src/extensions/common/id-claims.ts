// Which write makes which temporary id. `realIds` says so only once it has the reply, so a write
// that has that option claims each id in its variables that no earlier write has claimed.
import { type MutationRun, perSession, type Session } from '../../core/hooks.js'
import { CancelledError, noop } from '../../core/index.js'
import { type KnownIds, knownIdsOf } from './known-ids.js'

export class Claim {
  /** The write that makes the id, until it has or has failed to. */
  maker: MutationRun | undefined
  /** Resolves when the id is known, and rejects with the error of its write. */
  readonly made: Promise<void>
  /** The ids in that write's variables that had no real one. */
  readonly among: readonly string[]
  #resolve!: () => void
  #reject!: (error: unknown) => void

  constructor(maker: MutationRun, among: readonly string[]) {
    this.maker = maker
    this.among = among
    this.made = new Promise((resolve, reject) => {
      this.#resolve = resolve
      this.#reject = reject
    })
    this.made.catch(noop)
  }

  fulfil(): void {
    this.maker = undefined
    this.#resolve()
  }

  fail(error: unknown): void {
    this.maker = undefined
    this.#reject(error)
  }
}

class IdClaims {
  readonly #claims = new Map<string, Claim>()
  readonly #known: KnownIds

  constructor(known: KnownIds, session: Session) {
    this.#known = known
    known.subscribe((ids) => {
      for (const id of Object.keys(ids)) {
        this.#claims.get(id)?.fulfil()
        this.#claims.delete(id)
      }
    })
    session.onEnd(() => {
      for (const claim of this.#claims.values()) claim.fail(new CancelledError())
    })
  }

  get(id: string): Claim | undefined {
    return this.#claims.get(id)
  }

  /** Claims those of the ids that are free. */
  claim(maker: MutationRun, ids: readonly string[]): Claim[] {
    const free = ids.filter((id) => this.#isFree(id, ids))
    return free.map((id) => {
      const claim = new Claim(maker, ids)
      this.#claims.set(id, claim)
      return claim
    })
  }

  /** A failed create may be tried again. A write with other ids beside this one only refers to it. */
  #isFree(id: string, among: readonly string[]): boolean {
    const earlier = this.#claims.get(id)
    if (!earlier) return true
    const unmade = earlier.among.filter((each) => this.#known.all[each] === undefined)
    return (
      !earlier.maker &&
      unmade.length === among.length &&
      among.every((each) => unmade.includes(each))
    )
  }
}

export const idClaimsOf = /* @__PURE__ */ perSession(
  (client, session) => new IdClaims(knownIdsOf(client), session),
)

/** Waits until an id is made. The error says why it never will be. */
export async function whenMade(id: string, claim: Claim | undefined): Promise<void> {
  if (!claim) {
    throw new Error(
      `No write makes the temporary id ${id}. Give the write that creates its row ` +
        'the `realIds` option of `optimistic`, and start that write first.',
    )
  }
  await claim.made.catch((cause: unknown) => {
    const error = new Error(`The write that was to make the temporary id ${id} failed.`)
    // Older browsers ignore the constructor's `cause`.
    throw Object.assign(error, { cause })
  })
}
