// What the API sends and accepts. Clients import these types; README.md lists the routes.

export interface Account {
  id: string
  name: string
}

export interface Folder {
  id: number
  slug: string
  name: string
  description: string
  noteCount: number
}

export interface Author {
  id: number
  name: string
}

export interface Note {
  id: string
  /** The slug of the note's folder. */
  folder: string
  authorId: number
  title: string
  body: string
  pinned: boolean
  /** Rises with each edit of the title, body or folder. Pinning leaves it alone. */
  version: number
  createdAt: string
  updatedAt: string
}

export interface NewNote {
  /** A client that chooses the id can refer to a note that it has not sent yet. */
  id?: string
  folder?: string
  authorId?: number
  title: string
  body?: string
  pinned?: boolean
}

/** With `version`, the changes are refused if the note has been edited since that version. */
export type NoteChanges = Partial<Pick<Note, 'title' | 'body' | 'folder' | 'pinned' | 'version'>>

export interface FeedPage {
  notes: Note[]
  nextCursor: string | null
}

export interface NumberedPage {
  notes: Note[]
  page: number
  pageCount: number
  total: number
}

export interface ExportPage {
  notes: Note[]
  isLast: boolean
}

export interface Problem {
  message: string
  /** With 400: what is wrong with each field. */
  fields?: Record<string, string>
  /** With the 409 of an edit: the note as it is now. */
  current?: Note
}

export interface Settings {
  latencyMs: number
  /** The share of requests that fail with 503, from 0 to 1. */
  failureRate: number
  /** Whether every write of a note is refused with 403. */
  refusesWrites?: boolean
}

export interface LoggedRequest {
  method: string
  /** The path with its query string. */
  url: string
  idempotencyKey?: string
  startedAt: number
  /** Absent while the request is in flight, as is `endedAt`. */
  status?: number
  endedAt?: number
  /** The client went away before the reply. */
  aborted: boolean
}

export interface LoggedWrite {
  kind: 'create' | 'update' | 'delete'
  note: Note
  idempotencyKey?: string
}

export interface Log {
  requests: LoggedRequest[]
  writes: LoggedWrite[]
}
