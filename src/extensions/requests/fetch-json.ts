import { isPlainObject } from '../../core/toolkit.js'
import { anObject, checkOption } from '../common/check-option.js'
import { parseRetryAfter } from '../common/retry-after.js'
import { isStandardSchema, SchemaError, type StandardSchema } from '../common/standard-schema.js'

export interface FetchJsonInit<Data = unknown> extends RequestInit {
  /** A value to send as JSON, in place of `body`. With it, `method` is `'POST'` by default. */
  json?: unknown
  /** Any Standard Schema. It checks the reply, and gives the result its type. */
  schema?: StandardSchema<Data>
}

/** The server answered with a status outside 200-299. */
export class HttpError extends Error {
  override readonly name = 'HttpError'
  readonly status: number
  /** The reply's JSON; its text if it is not JSON; `null` if it is empty. */
  readonly body: unknown
  /** How long the server asked us to wait before trying again, in milliseconds. */
  readonly retryAfter: number | undefined

  constructor(response: Response, body: unknown = null, url: string = response.url) {
    super(`${url || 'The server'} answered ${response.status} ${response.statusText}`.trim())
    this.status = response.status
    this.body = body
    this.retryAfter = parseRetryAfter(response.headers)
  }
}

/**
 * `fetch` for JSON. It throws `HttpError` on a status outside 200-299, gives `null` for an empty
 * body, and checks the result against `init.schema`.
 *
 * @example
 * queryFn: ({ signal }) => fetchJson('/api/notes', { signal, schema: z.array(Note) })
 */
export function fetchJson<Data = unknown>(
  url: string | URL,
  init: FetchJsonInit<Data> = {},
): Promise<Data> {
  checkOption('fetchJson', 'url', url, [isUrl, 'a string or a URL'])
  checkOption('fetchJson', 'init', init, anObject)
  const { schema, json, ...request } = init
  checkOption('fetchJson', 'body', request.body, [
    isEncoded,
    'encoded, as by JSON.stringify (or give the value as `json`)',
  ])
  if (schema !== undefined) {
    checkOption('fetchJson', 'schema', schema, [isStandardSchema, 'a Standard Schema'])
  }
  return load(String(url), json === undefined ? request : withJsonBody(request, json), schema)
}

function withJsonBody(request: RequestInit, json: unknown): RequestInit {
  checkOption('fetchJson', 'body', request.body, [(body) => body == null, 'left out beside `json`'])
  const body: string | undefined = JSON.stringify(json)
  checkOption('fetchJson', 'json', json, [() => body !== undefined, 'a value that JSON can hold'])
  const headers = new Headers(request.headers)
  if (!headers.has('content-type')) headers.set('content-type', 'application/json')
  return { ...request, method: request.method ?? 'POST', headers, body }
}

const isUrl = (value: unknown): boolean => typeof value === 'string' || value instanceof URL

/** `fetch` would send any other body as the text "[object Object]". */
const isEncoded = (body: unknown): boolean => !isPlainObject(body) && !Array.isArray(body)

async function load<Data>(
  url: string,
  request: RequestInit,
  schema: StandardSchema<Data> | undefined,
): Promise<Data> {
  const headers = new Headers(request.headers)
  if (!headers.has('accept')) headers.set('accept', 'application/json')
  const response = await fetch(url, { ...request, headers })
  if (!response.ok) throw new HttpError(response, await readErrorBody(response), url)

  const body = await readJson(response, url)
  if (!schema) return body as Data
  const result = await schema['~standard'].validate(body)
  if (result.issues) throw new SchemaError(url, result.issues)
  return result.value
}

const parse = (text: string): unknown => (text.trim() === '' ? null : JSON.parse(text))

async function readJson(response: Response, url: string): Promise<unknown> {
  const text = await response.text()
  try {
    return parse(text)
  } catch (cause) {
    const type = response.headers.get('content-type') ?? 'none'
    throw new Error(
      `The reply from ${url} is not JSON (content type: ${type}). Check that the URL names an API route.`,
      { cause },
    )
  }
}

/** The status is the news here, so a body that is broken or cut short must not hide it. */
async function readErrorBody(response: Response): Promise<unknown> {
  const text = await response.text().catch(() => '')
  try {
    return parse(text)
  } catch {
    return text
  }
}
