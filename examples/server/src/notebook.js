/** @import { Account, Log } from '../api.js' */
import { join, parse } from 'node:path'
import { openDatabase } from './database.js'
import { Revisions } from './revisions.js'
import { Store } from './store.js'
import { createWriter } from './writes.js'

/** @typedef {ReturnType<typeof openNotebook>} Notebook */

/**
 * Opens a notebook for each account. The first has `file`, and the others have files beside it.
 * @param {Account[]} accounts
 * @param {string} file
 * @param {Log} log
 */
export function openNotebooks(accounts, file, log) {
  const { dir, name, ext } = parse(file)
  /** @type {Notebook[]} */
  const notebooks = []
  try {
    for (const account of accounts) {
      const isBeside = notebooks.length > 0 && file !== ':memory:'
      const ownFile = isBeside ? join(dir, `${name}.${account.id}${ext}`) : file
      notebooks.push(openNotebook(account, ownFile, log))
    }
    return notebooks
  } catch (error) {
    for (const { db } of notebooks) db.close()
    throw error
  }
}

/**
 * @param {Account} account
 * @param {string} file
 * @param {Log} log
 */
function openNotebook(account, file, log) {
  const db = openDatabase(file, account.id)
  const revisions = new Revisions()
  return { account, db, revisions, store: new Store(db), write: createWriter(db, log, revisions) }
}
