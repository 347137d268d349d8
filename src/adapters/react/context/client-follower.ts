import type { Query, QueryClient } from '../../../core/index.js'

/** So many replacements in quick succession are followed. Each costs a request for each query. */
const FREE_MOVES = 3
/** A replacement that comes later than this is not a consequence of the one before. */
const CALM_MS = 1000
/** How long a refused client must stand before it is looked at again. */
const SECOND_LOOK_MS = 500

/**
 * Decides which client a component uses, out of those that its renders offer.
 *
 * Following each one would turn `client={new QueryClient()}` into a loop: the new client fetches,
 * the reply renders, the render makes a client. That slip looks like a `useMemo` whose input has
 * changed, so only the pace tells them apart. A client made outside a render is always followed.
 */
export class ClientFollower {
  client: QueryClient
  #refused?: QueryClient
  #moves = 0
  #offeredAt = Date.now()
  #secondLook?: ReturnType<typeof setTimeout>
  #isLookingAgain = false
  /** Whether a render that nothing but the second look caused has made yet another client. */
  #isMadeByEveryRender = false

  constructor(client: QueryClient) {
    this.client = client
  }

  /** Hears of a client other than the current one. */
  offer(offered: QueryClient, renderAgain: () => void): void {
    // StrictMode repeats a render at once, which shows nothing.
    if (offered === this.#refused && offered.isJustMade) return
    const hasStood = offered === this.#refused
    if (this.#isLookingAgain) this.#isMadeByEveryRender = !hasStood
    this.#isLookingAgain = false

    if (!hasStood && (!offered.isJustMade || this.#isCalm())) this.#moves = 0
    this.#offeredAt = Date.now()
    if (hasStood || this.#moves < FREE_MOVES) this.#follow(offered)
    else this.#refuse(offered, renderAgain)
  }

  #follow(client: QueryClient): void {
    clearTimeout(this.#secondLook)
    this.client = client
    this.#refused = undefined
    this.#moves++
  }

  #refuse(client: QueryClient, renderAgain: () => void): void {
    if (process.env.NODE_ENV !== 'production' && !this.#secondLook) {
      console.warn(
        'A new QueryClient is made on every render, so the latest ones are ignored. Make it once: outside the component, or with useState(() => new QueryClient()).',
      )
    }
    this.#refused = client
    clearTimeout(this.#secondLook)
    if (this.#moves > FREE_MOVES || this.#isMadeByEveryRender) return
    // Someone who flips quickly through accounts must still end up with the last one's client.
    this.#secondLook = setTimeout(() => {
      this.#isLookingAgain = true
      renderAgain()
    }, SECOND_LOOK_MS)
  }

  #isCalm(): boolean {
    const since = Date.now() - CALM_MS
    // However slow the server, a loop goes on right after a first reply.
    const hasJustLoaded = ({ state }: Query): boolean =>
      state.dataUpdateCount + state.errorUpdateCount === 1 &&
      Math.max(state.dataUpdatedAt, state.errorUpdatedAt) > since
    return (
      !this.#isMadeByEveryRender &&
      this.#offeredAt <= since &&
      !this.client.getQueryCache().getAll().some(hasJustLoaded)
    )
  }
}
