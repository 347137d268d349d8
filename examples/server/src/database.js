import sqlite from 'node-sqlite3-wasm'
import { fillWithSamples } from './samples.js'

const SCHEMA_VERSION = 1

const TABLES = `
  CREATE TABLE folders (
    id INTEGER PRIMARY KEY,
    slug TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    description TEXT NOT NULL
  );
  CREATE TABLE authors (id INTEGER PRIMARY KEY, name TEXT NOT NULL);
  CREATE TABLE notes (
    position INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    folder TEXT NOT NULL REFERENCES folders (slug),
    authorId INTEGER NOT NULL REFERENCES authors (id),
    title TEXT NOT NULL,
    body TEXT NOT NULL,
    pinned INTEGER NOT NULL,
    version INTEGER NOT NULL,
    createdAt TEXT NOT NULL,
    updatedAt TEXT NOT NULL
  );
  CREATE INDEX notesByFolder ON notes (folder);
  CREATE TABLE replies (
    idempotencyKey TEXT PRIMARY KEY,
    request TEXT NOT NULL,
    note TEXT NOT NULL
  );
`

/**
 * Opens the database. A new one gets its tables and the sample data.
 * @param {string} file
 * @param {string} account
 */
export function openDatabase(file, account) {
  const db = new sqlite.Database(file)
  try {
    const version = db.get('PRAGMA user_version')?.user_version
    if (version === 0) {
      inTransaction(db, () => {
        db.exec(`${TABLES} PRAGMA user_version = ${SCHEMA_VERSION}`)
        fillWithSamples(db, account)
      })
    } else if (version !== SCHEMA_VERSION) {
      throw new Error(`it has format ${version}, and this server reads format ${SCHEMA_VERSION}`)
    }
    return db
  } catch (cause) {
    db.close()
    const reason = cause instanceof Error ? cause.message : cause
    const remedy = `Move it away to start afresh, and remove ${file}.lock if a crash left one.`
    throw new Error(`Cannot use ${file} as the notes database: ${reason}. ${remedy}`, { cause })
  }
}

/**
 * @template Result
 * @param {sqlite.Database} db
 * @param {() => Result} work
 */
export function inTransaction(db, work) {
  db.exec('BEGIN IMMEDIATE')
  try {
    const result = work()
    db.exec('COMMIT')
    return result
  } catch (error) {
    if (db.inTransaction) db.exec('ROLLBACK')
    throw error
  }
}
