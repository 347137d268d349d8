import type { EventLoop } from './event-loop.js'
import type { Page } from './page.js'

const DELAYS = [0, 0, 1, 3]

interface Claim {
  name: string
  page: Page
  isHeld?: boolean
  onGranted(): void
  onRefused(): void
  onStolen(): void
}

/** Web Locks. They live outside the pages, so each request, grant and release takes a moment. */
export class Locks {
  #claims: Claim[] = []

  constructor(private loop: EventLoop) {}

  managerFor(page: Page) {
    const [outward, inward] = [this.loop.lane(DELAYS), this.loop.lane(DELAYS)]
    const ask = (run: () => void) => page.isOpen && outward(run)
    const answer = (run: () => void) => inward(() => page.isOpen && run())
    page.onClose(() => outward(() => this.#drop((claim) => claim.page === page)))

    const query = () =>
      new Promise((resolve) =>
        ask(() => {
          const held = this.#claims.filter((it) => it.isHeld).map(({ name }) => ({ name }))
          answer(() => resolve({ held }))
        }),
      )

    const request = (name: string, { signal, ...options }, callback) =>
      new Promise((resolve, reject) => {
        signal?.throwIfAborted()
        const release = () => ask(() => this.#drop((other) => other === claim))
        const giveUp = () => {
          release()
          reject(signal.reason)
        }
        const hold = () => {
          if (signal?.aborted) return
          signal?.removeEventListener('abort', giveUp)
          Promise.resolve(callback({ name })).finally(release).then(resolve, reject)
        }
        const claim: Claim = {
          name,
          page,
          onGranted: () => answer(hold),
          onRefused: () => answer(() => resolve(callback(null))),
          onStolen: () => answer(() => reject(new DOMException('It was stolen.', 'AbortError'))),
        }
        signal?.addEventListener('abort', giveUp)
        ask(() => this.#add(claim, options))
      })

    return { query, request }
  }

  #add(claim: Claim, { ifAvailable = false, steal = false }) {
    const holder = this.#claims.find(({ name }) => name === claim.name)
    if (holder && ifAvailable) return claim.onRefused()
    if (holder && steal) {
      this.#claims[this.#claims.indexOf(holder)] = claim
      holder.onStolen()
    } else this.#claims.push(claim)
    this.#grant()
  }

  #drop(isDropped: (claim: Claim) => boolean) {
    this.#claims = this.#claims.filter((claim) => !isDropped(claim))
    this.#grant()
  }

  #grant() {
    for (const claim of this.#claims) {
      if (claim.isHeld || claim !== this.#claims.find(({ name }) => name === claim.name)) continue
      claim.isHeld = true
      claim.onGranted()
    }
  }
}
