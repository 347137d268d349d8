// What a developer should hear of. Callers guard these with NODE_ENV, so production drops them.
import { tagOf } from './keys/built-ins.js'
import { isObject, isPlainObject } from './values.js'

const DEEPEST = 8
const said = /* @__PURE__ */ new Set<string>()

/** Once in a task, since one call passes several checks and one slip may be in every row. */
function warnOnce(message: string, ...details: Array<unknown>): void {
  if (said.has(message)) return
  if (said.size === 0) void Promise.resolve().then(() => said.clear())
  said.add(message)
  console.warn(message, ...details)
}

const isOptions = (value: unknown): boolean => isObject(value) && !Array.isArray(value)

function positionalAdvice(example: string): string {
  return (
    `Expected one options object, such as ${example}. To keep the positional arguments of ` +
    `react-query v2 and v3 for now, import from 'freshet-query/react/legacy'.`
  )
}

/** The first part of a key that passes a test. */
function findPart(
  part: unknown,
  test: (part: unknown) => boolean,
  depth = 0,
): [unknown] | undefined {
  if (test(part)) return [part]
  if (depth === DEEPEST || !(Array.isArray(part) || isPlainObject(part))) return undefined
  for (const inner of Object.values(part)) {
    const found = findPart(inner, test, depth + 1)
    if (found) return found
  }
  return undefined
}

const hashesAsNothing = (part: unknown): boolean =>
  isObject(part) &&
  /^(File|FileList|Blob|(Shared)?ArrayBuffer|DataView|FormData|Headers)$/.test(tagOf(part))

export function warnOfOddKey(key: unknown, name = 'queryKey'): void {
  if (Array.isArray(key)) return
  const kind =
    typeof key === 'string' ? `the string '${key}'` : isObject(key) ? 'an object' : String(key)
  const example = typeof key === 'string' ? `['${key}']` : `['todos', id]`
  warnOnce(`${name} should be an array, but it is ${kind}. Write ${example}.`)
}

export function warnOfBlindHash(key: unknown, queryHash: string): void {
  const [part] = (queryHash?.includes?.('{}') && findPart(key, hashesAsNothing)) || []
  if (!part) return
  warnOnce(
    `The key ${queryHash} holds a ${tagOf(part)}, which hashes as {}, so different ones share an ` +
      `entry. Put what tells them apart in the key, such as an id, or a file's name, size and ` +
      `lastModified, and let queryFn take the ${tagOf(part)} from its closure.`,
  )
}

/** For hooks, whose second argument is a client: there a positional call cannot work. */
export function checkQueryOptions(options: unknown): void {
  if (!isOptions(options)) throw new TypeError(positionalAdvice('{ queryKey, queryFn }'))
}

export function warnOfOddQueryOptions(options: unknown): void {
  if (!isOptions(options)) warnOnce(positionalAdvice('{ queryKey, queryFn }'))
}

export function warnOfOddFilters(filters: { queryKey?: unknown }): void {
  if (!isOptions(filters)) {
    warnOnce(`These filters match every query. ${positionalAdvice('{ queryKey: [...] }')}`)
  } else if (filters.queryKey) warnOfOddKey(filters.queryKey)
}

export function warnOfOddMutationOptions(options: { mutationKey?: unknown } = {}): void {
  if (!isOptions(options)) warnOnce(positionalAdvice('{ mutationFn }'))
  else if (options.mutationKey) warnOfOddKey(options.mutationKey, 'mutationKey')
}

export function warnOfOddInvalidates(cause: unknown): void {
  warnOnce(
    `A mutation's invalidates option was passed over. It takes a list of query keys, or a function ` +
      `that returns one, and each key is itself an array: write [['todos']]. If the option is your ` +
      `app's own, move it into meta.`,
    cause,
  )
}

const warned = /* @__PURE__ */ new WeakSet<object>()

export function warnOfUndefinedEnabled(
  options: { enabled?: unknown },
  query: { queryKey: unknown; queryHash: string },
): void {
  if (options.enabled !== undefined || !('enabled' in options) || warned.has(query)) return
  if (!findPart(query.queryKey, (part) => part === undefined)) return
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
