/** @import { Account } from '../api.js' */

/**
 * They have no passwords. Each has a notebook of its own, and without accounts the first is served.
 * @type {Account[]}
 */
export const ACCOUNTS = [
  { id: 'river', name: 'River demo' },
  { id: 'canal', name: 'Canal demo' },
]
