import type { QueryKey } from '../../core/index.js'
import type { FetchRecord } from './fetch-record.js'

const isWord = (part: unknown) => typeof part === 'string'

/** The name that a family of keys shares: `notes` for `['notes', 7]`, `post.byId` for tRPC's. */
export function prefixOf([first]: QueryKey): string {
  if (Array.isArray(first)) return first.filter(isWord).join('.') || '(unnamed)'
  if (typeof first !== 'object' || first === null) return String(first)
  return Object.values(first).find(isWord) ?? '(unnamed)'
}

const pageField = /"(page(Index|Number|Param|Token)?|offset|skip|cursor|after)":("[^"]*"|[\w.]+)/g
const lastNumber = /\d+(?=\D*$)/

/** Whether two fetches load pages of one list that is kept under a key for each page. */
export function arePagesOfOneList(earlier: FetchRecord, later: FetchRecord): boolean {
  if (earlier.queryHash.replace(pageField, '') === later.queryHash.replace(pageField, ''))
    return true
  const isPrefetchAhead = later.cause === 'manual' && earlier.cause !== 'manual'
  const nextPage = earlier.queryHash.replace(lastNumber, (page) => String(Number(page) + 1))
  return isPrefetchAhead && later.queryHash === nextPage
}
