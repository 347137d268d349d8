/** @import { Context } from 'hono' */
/** @import { Database } from 'node-sqlite3-wasm' */
/** @import { Log, LoggedWrite, Note } from '../api.js' */
/** @import { Revisions } from './revisions.js' */
import { inTransaction } from './database.js'
import { append } from './log.js'
import { Refusal } from './refusal.js'

/**
 * Returns the function that runs each write, at most once for each `Idempotency-Key`. The write and
 * its reply are stored in one transaction, so neither a crash nor a second request can part them.
 * @param {Database} db
 * @param {Log} log
 * @param {Revisions} revisions
 */
export function createWriter(db, log, revisions) {
  /**
   * @param {Context} context
   * @param {LoggedWrite['kind']} kind
   * @param {() => Note} apply
   */
  return async function write(context, kind, apply) {
    const { req } = context
    const idempotencyKey = req.header('Idempotency-Key')
    const request = `${req.method} ${req.path} ${await req.text()}`
    const status = kind === 'create' ? 201 : 200

    const earlier =
      idempotencyKey && db.get('SELECT * FROM replies WHERE idempotencyKey = ?', idempotencyKey)
    if (earlier) {
      if (earlier.request !== request) {
        const message = 'This Idempotency-Key was used for another write. Give each write its own.'
        throw new Refusal(422, message)
      }
      return context.json(JSON.parse(String(earlier.note)), status, { 'Idempotent-Replay': 'true' })
    }

    const note = inTransaction(db, () => {
      const note = apply()
      if (idempotencyKey) {
        const reply = [idempotencyKey, request, JSON.stringify(note)]
        db.run('INSERT INTO replies VALUES (?, ?, ?)', reply)
      }
      return note
    })
    append(log.writes, { kind, note, idempotencyKey })
    revisions.advance()
    return context.json(note, status)
  }
}
