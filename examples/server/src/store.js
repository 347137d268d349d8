/** @import { Database, JSValue } from 'node-sqlite3-wasm' */
/** @import { Author, FeedPage, Folder, NewNote, Note, NoteChanges } from '../api.js' */
import { randomUUID } from 'node:crypto'
import { Refusal } from './refusal.js'

const FOLDERS = `SELECT *, (SELECT count(*) FROM notes WHERE folder = slug) AS noteCount FROM folders`
const PINNED_THEN_NEWEST = 'ORDER BY pinned DESC, position DESC'

/** Reads and writes folders, authors and notes. */
export class Store {
  #db

  /** @param {Database} db */
  constructor(db) {
    this.#db = db
    // SQLite's own lower() knows ASCII only.
    db.function('fold', (text) => String(text).toLowerCase(), { deterministic: true })
  }

  /** @returns {Folder[]} */
  folders() {
    return this.#rows(`${FOLDERS} ORDER BY id`)
  }

  /**
   * @param {string} slug
   * @returns {Folder}
   */
  folder(slug) {
    const [folder] = this.#rows(`${FOLDERS} WHERE slug = ?`, slug)
    if (!folder) throw new Refusal(404, `There is no folder "${slug}".`)
    return folder
  }

  /**
   * @param {number[]} [ids]
   * @returns {Author[]}
   */
  authors(ids) {
    return this.#rows('SELECT * FROM authors').filter(({ id }) => ids?.includes(id) ?? true)
  }

  /** @param {string} id */
  note(id) {
    const [note] = this.#notes('WHERE id = ?', id)
    if (!note) throw new Refusal(404, `There is no note "${id}". It may have been deleted.`)
    return note
  }

  /** @param {string} slug */
  notesInFolder(slug) {
    return this.#notes(`WHERE folder = ? ${PINNED_THEN_NEWEST}`, this.folder(slug).slug)
  }

  /** @param {string} text */
  search(text) {
    const clause = `WHERE instr(fold(title || char(10) || body), fold(?)) ${PINNED_THEN_NEWEST}`
    return text ? this.#notes(`${clause} LIMIT 50`, text) : []
  }

  /**
   * A cursor names a place in the order, so notes added or deleted meanwhile shift nothing.
   * @param {{ cursor?: string, limit: number }} range
   * @returns {FeedPage}
   */
  feed({ cursor, limit }) {
    const after = cursor ? cursor.split('-').map(Number) : [2, 0]
    const sql = `SELECT * FROM notes WHERE (pinned, position) < (?, ?) ${PINNED_THEN_NEWEST} LIMIT ?`
    const rows = this.#rows(sql, ...after, limit + 1)
    const last = rows[limit - 1]
    return {
      notes: rows.slice(0, limit).map(toNote),
      nextCursor: rows.length > limit ? `${last.pinned}-${last.position}` : null,
    }
  }

  /** @param {{ offset: number, limit: number, oldestFirst?: boolean }} range */
  slice({ offset, limit, oldestFirst }) {
    const direction = oldestFirst ? 'ASC' : 'DESC'
    return this.#notes(`ORDER BY position ${direction} LIMIT ? OFFSET ?`, limit, offset)
  }

  /** @returns {number} */
  noteCount() {
    return this.#rows('SELECT count(*) AS count FROM notes')[0].count
  }

  /** @param {NewNote} note */
  create({ id = randomUUID(), folder = 'inbox', authorId = 1, title, body = '', pinned = false }) {
    this.#checkReferences({ folder, authorId })
    if (this.#notes('WHERE id = ?', id).length > 0) {
      throw new Refusal(409, `There is a note "${id}" already. Choose another id, or send none.`)
    }
    const now = new Date().toISOString()
    const values = [id, folder, authorId, title, body, pinned, now, now]
    this.#db.run('INSERT INTO notes VALUES (NULL, ?, ?, ?, ?, ?, ?, 1, ?, ?)', values)
    return this.note(id)
  }

  /**
   * @param {string} id
   * @param {NoteChanges} changes
   */
  update(id, { version, ...changes }) {
    const current = this.note(id)
    if (version !== undefined && version !== current.version) {
      const message = 'This note was edited elsewhere. Merge those changes, then save again.'
      throw new Refusal(409, message, { current })
    }
    const next = { ...current, ...changes }
    this.#checkReferences(next)
    const { title, body, folder, pinned } = next
    if (title !== current.title || body !== current.body || folder !== current.folder) {
      next.version += 1
      next.updatedAt = new Date().toISOString()
    }
    this.#db.run(
      `UPDATE notes SET (title, body, folder, pinned, version, updatedAt) = (?, ?, ?, ?, ?, ?)
       WHERE id = ?`,
      [title, body, folder, pinned, next.version, next.updatedAt, id],
    )
    return next
  }

  /** @param {string} id */
  delete(id) {
    const note = this.note(id)
    this.#db.run('DELETE FROM notes WHERE id = ?', id)
    return note
  }

  /** @param {Pick<Note, 'folder' | 'authorId'>} note */
  #checkReferences({ folder, authorId }) {
    const slugs = this.folders().map(({ slug }) => slug)
    if (!slugs.includes(folder)) {
      const message = `There is no folder "${folder}". Use one of: ${slugs.join(', ')}.`
      throw new Refusal(400, message, { fields: { folder: message } })
    }
    if (this.authors([authorId]).length === 0) {
      const message = `There is no author ${authorId}. GET /api/authors lists them.`
      throw new Refusal(400, message, { fields: { authorId: message } })
    }
  }

  /**
   * @param {string} clauses
   * @param {JSValue[]} values
   */
  #notes(clauses, ...values) {
    return this.#rows(`SELECT * FROM notes ${clauses}`, ...values).map(toNote)
  }

  /**
   * @param {string} sql
   * @param {JSValue[]} values
   * @returns {any[]} rows, whose shape follows from the SQL
   */
  #rows(sql, ...values) {
    return this.#db.all(sql, values)
  }
}

/**
 * @param {Omit<Note, 'pinned'> & { position: number, pinned: number }} row
 * @returns {Note}
 */
function toNote({ position, ...row }) {
  return { ...row, pinned: row.pinned === 1 }
}
