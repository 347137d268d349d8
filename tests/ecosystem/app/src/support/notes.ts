import type { RequestListener } from 'node:http'
import { json } from 'node:stream/consumers'

export interface Note {
  id: number
  title: string
}

export interface Page {
  notes: Note[]
  next: number | null
}

/** The data behind each test's server: Tides, Rivers and Lakes, two to a page. */
export class Notes {
  all: Note[] = ['Tides', 'Rivers', 'Lakes'].map((title, index) => ({ id: index + 1, title }))

  get(id: number): Note | undefined {
    return this.all.find((note) => note.id === id)
  }

  page(cursor: number): Page {
    const end = cursor + 2
    return { notes: this.all.slice(cursor, end), next: end < this.all.length ? end : null }
  }

  add(title: string): Note {
    this.all.push({ id: this.all.length + 1, title })
    return this.all.at(-1)!
  }
}

/** Serves the routes that openapi-paths.ts describes. */
export function restApi(notes = new Notes()): RequestListener {
  return async (request, response) => {
    const reply = (status: number, body: unknown) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body))
    const { pathname, searchParams } = new URL(request.url!, 'http://127.0.0.1')
    if (request.method === 'POST') {
      const { title } = (await json(request)) as Note
      return title ? reply(200, notes.add(title)) : reply(400, { reason: 'No title' })
    }
    if (pathname === '/notes') return reply(200, notes.all)
    if (pathname === '/pages') return reply(200, notes.page(Number(searchParams.get('cursor'))))
    const note = notes.get(Number(pathname.split('/')[2]))
    return note ? reply(200, note) : reply(404, { reason: 'No such note' })
  }
}

/** A plain client of those routes. */
export function notesAt(url: string) {
  async function request<Reply>(path: string, init?: RequestInit): Promise<Reply> {
    const response = await fetch(url + path, init)
    const body = await response.json()
    if (!response.ok) throw new Error(body.reason)
    return body
  }
  return {
    list: () => request<Note[]>('/notes'),
    get: (id: number) => request<Note>(`/notes/${id}`),
    page: (cursor: number) => request<Page>(`/pages?cursor=${cursor}`),
    add: (title: string) =>
      request<Note>('/notes', { method: 'POST', body: JSON.stringify({ title }) }),
  }
}

export const titlesOf = (notes: readonly Note[] | undefined) => notes?.map((note) => note.title)
export const pagedTitles = (data: { pages: Page[] } | undefined) =>
  titlesOf(data?.pages.flatMap((page) => page.notes))
