/** @import { Database } from 'node-sqlite3-wasm' */
import { randomUUID } from 'node:crypto'

/** @typedef {{ id: number, account: string, token: string, refreshToken: string }} Login */

/** Who is logged in. It is stored, so that a restart logs nobody out. */
export class Logins {
  #db
  #tokenLifetimeMs

  /**
   * @param {Database} db
   * @param {number} tokenLifetimeMs
   */
  constructor(db, tokenLifetimeMs) {
    this.#db = db
    this.#tokenLifetimeMs = tokenLifetimeMs
    db.exec(`CREATE TABLE IF NOT EXISTS logins (
      id INTEGER PRIMARY KEY AUTOINCREMENT,
      account TEXT NOT NULL,
      token TEXT NOT NULL UNIQUE,
      refreshToken TEXT NOT NULL UNIQUE,
      expiresAt INTEGER NOT NULL
    )`)
  }

  /** @param {string} account */
  start(account) {
    const sql = 'INSERT INTO logins VALUES (NULL, ?, ?, ?, ?) RETURNING *'
    return /** @type {Login} */ (this.#login(sql, account, ...this.#newTokens()))
  }

  /** The login of a token that has not expired. */
  find(token = '') {
    return this.#login('SELECT * FROM logins WHERE token = ? AND expiresAt > ?', token, Date.now())
  }

  /** Replaces both tokens, so a refresh token works once. */
  refresh(refreshToken = '') {
    const sql = `UPDATE logins SET (token, refreshToken, expiresAt) = (?, ?, ?)
                 WHERE refreshToken = ? RETURNING *`
    return this.#login(sql, ...this.#newTokens(), refreshToken)
  }

  /** @param {Login} login */
  hasEnded({ id }) {
    return !this.#login('SELECT * FROM logins WHERE id = ?', id)
  }

  end(refreshToken = '') {
    this.#db.run('DELETE FROM logins WHERE refreshToken = ?', refreshToken)
  }

  endAll() {
    this.#db.run('DELETE FROM logins')
  }

  expireTokens() {
    this.#db.run('UPDATE logins SET expiresAt = 0')
  }

  #newTokens() {
    return [randomUUID(), randomUUID(), Date.now() + this.#tokenLifetimeMs]
  }

  /**
   * @param {string} sql
   * @param {(string | number)[]} values
   */
  #login(sql, ...values) {
    return /** @type {Login | undefined} */ (this.#db.all(sql, values)[0])
  }
}
