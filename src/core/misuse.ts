// Checks for calls that cannot work. Callers guard them with NODE_ENV, so production drops them.
import { hashKey } from './keys/hash.js'
import type { AnyQuery } from './queries/query.js'
import type { QueryKey } from './register.js'
import { isObject, isPlainObject } from './values.js'

const describe = (value: unknown): string =>
  typeof value === 'string' ? `the string '${value}'` : isObject(value) ? 'an object' : `${value}`

export function checkKey(key: unknown, name = 'queryKey'): void {
  if (Array.isArray(key)) return
  const example = typeof key === 'string' ? `['${key}']` : `['todos', id]`
  throw new TypeError(`${name} must be an array, but it is ${describe(key)}. Write ${example}.`)
}

export function checkQueryOptions(options: unknown): void {
  if (!isObject(options) || Array.isArray(options)) rejectPositionalCall('{ queryKey, queryFn }')
}

function rejectPositionalCall(example: string): never {
  throw new TypeError(
    `Expected one options object, such as ${example}. To keep the positional arguments of ` +
      `react-query v2 and v3 for now, import from 'freshet-query/react/legacy'.`,
  )
}

export function checkFiltersObject(filters: unknown): void {
  if (!isObject(filters) || Array.isArray(filters)) rejectPositionalCall('{ queryKey: [...] }')
}

export function checkFilters(filters: { queryKey?: unknown; exact?: boolean }): void {
  checkFiltersObject(filters)
  if (!filters.queryKey) return
  checkKey(filters.queryKey)
  // It throws if the key is cyclic.
  if (!filters.exact) hashKey(filters.queryKey as QueryKey)
}

export function checkMutationOptions(options: unknown = {}): void {
  if (!isObject(options) || Array.isArray(options)) rejectPositionalCall('{ mutationFn }')
  const { mutationKey, invalidates } = options
  if (mutationKey) checkKey(mutationKey, 'mutationKey')
  if (invalidates && typeof invalidates !== 'function') checkInvalidatedKeys(invalidates)
}

export function checkInvalidatedKeys(keys: unknown): void {
  if (Array.isArray(keys) && keys.every(Array.isArray)) return
  throw new TypeError(
    `invalidates takes a list of query keys, or a function that returns one. ` +
      `Each key is itself an array: write [['todos']].`,
  )
}

const holdsUndefined = (part: unknown): boolean =>
  part === undefined ||
  ((Array.isArray(part) || isPlainObject(part)) && Object.values(part).some(holdsUndefined))

const warned = /* @__PURE__ */ new WeakSet<AnyQuery>()

export function warnOfUndefinedEnabled(options: { enabled?: unknown }, query: AnyQuery): void {
  if (options.enabled !== undefined || !('enabled' in options)) return
  if (warned.has(query) || !holdsUndefined(query.queryKey)) return
  warned.add(query)
  console.warn(
    `The query ${query.queryHash} has undefined in its key, and enabled: undefined, which means ` +
      `"not set", so it runs. To wait for a value, write enabled: id !== undefined.`,
  )
}

export function warnOfMissingOutbox(
  { durable }: { durable?: boolean },
  { idempotencyKey }: { idempotencyKey?: string },
): void {
  if (!durable || idempotencyKey) return
  console.warn(
    'A mutation has durable: true, but no outbox is running, so a reload would lose it. ' +
      "Call outbox(client, { name }) from 'freshet-query/persist' before the first write.",
  )
}
