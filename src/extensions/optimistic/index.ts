export { pendingEdits, type PendingEdit } from './pending-edits.js'
