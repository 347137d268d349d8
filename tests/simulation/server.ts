// The model that the screens are compared with. Each write carries words that are used only once,
// such as "ann-7", so any text tells whose it is and which step made it.
export const users = ['ann', 'bo']

export interface Note {
  id: number | string
  title: string
  body: string
}

export interface ServerEvent {
  version: number
  change: { saved?: Note; removedId?: number; liked?: string }
}

export interface Reply {
  status: number
  data?: any
}

/** Each account has this note, and nobody deletes it. Ids repeat across accounts, as keys then do. */
export const FIRST_NOTE = 1

export class Account {
  notes: Note[]
  readonly likes: string[] = []
  readonly events: ServerEvent[] = []
  readonly listeners = new Set<(event: ServerEvent) => void>()
  /** The words of each write that was accepted, in order. */
  readonly accepted: string[][] = []
  readonly #replies = new Map<string, Reply>()
  #lastId = FIRST_NOTE

  constructor(user: string) {
    this.notes = [{ id: FIRST_NOTE, title: `${user}-first`, body: '' }]
  }

  get feed() {
    const { notes, likes, events } = this
    return { notes, likes, version: events.length, applied: events.map((it) => it.version) }
  }

  /** Answers a key that it has seen with its first reply. */
  answer(route: string, body, { key = '', refuses = false } = {}): Reply {
    const reply = this.#replies.get(key) ?? (refuses ? { status: 422 } : this.#routes[route](body))
    if (key) this.#replies.set(key, structuredClone(reply))
    return structuredClone(reply)
  }

  readonly #routes: Record<string, (body) => Reply> = {
    'GET notes': () => ({ status: 200, data: this.notes }),
    'GET note': ({ id }) => this.#withNote(id, (note) => ({ status: 200, data: note })),
    'GET feed': () => ({ status: 200, data: this.feed }),
    'POST note': ({ words }) => {
      const note = { id: ++this.#lastId, title: words[0], body: '' }
      this.notes.push(note)
      return this.#accept(words, { saved: note })
    },
    'PUT title': ({ id, words }) =>
      this.#withNote(id, (note) =>
        this.#accept(words, { saved: Object.assign(note, { title: words.at(-1) }) }),
      ),
    'PUT body': ({ id, body, base }) =>
      this.#withNote(id, (note) =>
        note.body === base || note.body === body
          ? this.#accept([], { saved: Object.assign(note, { body }) })
          : { status: 409 },
      ),
    'DELETE note': ({ id, words }) =>
      this.#withNote(id, (note) => {
        this.notes = this.notes.filter((other) => other !== note)
        return this.#accept(words, { removedId: id })
      }),
    'POST like': ({ words }) => {
      this.likes.push(words[0])
      return this.#accept(words, { liked: words[0] })
    },
  }

  #withNote(id: unknown, answer: (note: Note) => Reply): Reply {
    if (typeof id !== 'number') throw new Error(`The temporary id ${id} has reached the server.`)
    const note = this.notes.find((it) => it.id === id)
    return note ? answer(note) : { status: 404 }
  }

  #accept(words: string[], change: ServerEvent['change']): Reply {
    const event = structuredClone({ version: this.events.length + 1, change })
    this.accepted.push(words)
    this.events.push(event)
    for (const listener of this.listeners) listener(event)
    return { status: 200, data: change.saved ?? null }
  }
}

export class Server {
  readonly accounts = Object.fromEntries(users.map((user) => [user, new Account(user)]))
  /** Any older token has expired. */
  token = 1
}
