// A server that answers when a step tells it to.
import { PlannedError, type Log } from './log.js'

interface Sending {
  signal?: AbortSignal
  /** The entry and the fetch that send the request. */
  query?: object
  fetch?: Promise<unknown>
  isPage?: boolean
  toData?: (value: number) => unknown
}

export interface Request extends Sending {
  name: string
  /** Whether its fetch has ended without it. */
  isAbandoned: boolean
  reply(value: number): void
  fail(): void
}

export class Server {
  /** Sorted by name, so that a step picks the same one whichever was sent first. */
  open: Request[] = []
  sent: Request[] = []
  #counts = new Map<string, number>()

  constructor(private log: Log) {}

  get total() {
    return this.sent.length
  }

  request(subject: string, sending: Sending = {}) {
    const { signal, fetch, toData = (value) => value } = sending
    const count = (this.#counts.get(subject) ?? 0) + 1
    this.#counts.set(subject, count)
    const name = `${subject} #${count}`
    this.log.record(`requests to ${subject.split(' ')[0]}`, name, { at: Date.now() })

    return new Promise((resolve, reject) => {
      const close = () => (this.open = this.open.filter((other) => other !== request))
      const request: Request = {
        ...sending,
        name,
        isAbandoned: false,
        reply: (value) => {
          const data = toData(value)
          if (data instanceof Object) this.log.tags.set(data, ` as sent for ${name}`)
          close()
          resolve(data)
        },
        fail: () => (close(), reject(new PlannedError(name))),
      }
      const abandon = () => (request.isAbandoned = true)
      fetch?.then(abandon, abandon)
      signal?.addEventListener('abort', () => {
        if (!this.open.includes(request)) return
        this.log.record(`signal of ${name}`, 'aborted')
        request.fail()
      })
      this.sent.push(request)
      this.open = [...this.open, request].sort((a, b) => (a.name < b.name ? -1 : 1))
    })
  }
}

/** A fix may cost a request here and there. A flood costs one for each answer, without end. */
export function floodIn(theirs: Server, ours: Server) {
  if (ours.total <= 2 * theirs.total + 12) return undefined
  return `A flood: ${ours.total} requests, where the peer sends ${theirs.total}.`
}
