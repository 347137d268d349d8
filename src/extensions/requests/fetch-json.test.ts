import { createServer } from 'node:http'
import {
  backoff,
  fetchJson,
  HttpError,
  QueryClient,
  retryTransient,
  SchemaError,
} from 'freshet-query'
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest'
import { z } from 'zod'

let answer
let url
const server = createServer((request, response) => answer(response, request))

beforeAll(async () => {
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening))
  url = `http://127.0.0.1:${server.address().port}/notes`
})
afterAll(() => {
  server.closeAllConnections()
  server.close()
})
afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllEnvs()
})

function reply(status, body = '', headers = {}) {
  answer = vi.fn((response) => response.writeHead(status, headers).end(body))
}
const failureOf = (init) => fetchJson(url, init).then(expect.unreachable, (error) => error)

describe('fetchJson', () => {
  it('sends the request as given, asks for JSON and parses it', async () => {
    answer = (response, { method, headers }) =>
      response.end(JSON.stringify([method, headers.accept, headers['x-team']]))
    const init = { method: 'PUT', headers: { 'X-Team': 'docs' } }
    expect(await fetchJson(new URL(url), init)).toEqual(['PUT', 'application/json', 'docs'])
    expect(await fetchJson(url, { headers: { Accept: '*/*' } })).toEqual(['GET', '*/*', null])
  })

  it.each([200, 204])('gives null for an empty %i', async (status) => {
    reply(status)
    expect(await fetchJson(url)).toBeNull()
  })

  it.each([
    [422, '{"field":"title"}', { field: 'title' }],
    [502, '<h1>Bad gateway</h1>', '<h1>Bad gateway</h1>'],
    [304, '', null],
  ])('throws HttpError with the body of a %i', async (status, text, body) => {
    reply(status, text)
    const error = await failureOf()
    expect(error).toBeInstanceOf(HttpError)
    expect(error).toMatchObject({ name: 'HttpError', status, body, retryAfter: undefined })
    expect(error.message).toContain(`${url} answered ${status}`)
  })

  it('names the URL and the content type of a reply that is not JSON', async () => {
    reply(200, '<!doctype html>', { 'content-type': 'text/html' })
    expect((await failureOf()).message).toContain(`${url} is not JSON (content type: text/html)`)
  })

  it('stops when its signal aborts', async () => {
    const controller = new AbortController()
    answer = () => controller.abort()
    const error = await failureOf({ signal: controller.signal })
    expect(error.name).toBe('AbortError')
    expect(retryTransient()(0, error)).toBe(false)
  })

  it('returns what the schema makes of the reply, also when it checks asynchronously', async () => {
    reply(200, '{"at":"2030-01-02"}')
    const schema = z.object({ at: z.coerce.date() }).refine(async () => true)
    expect(await fetchJson(url, { schema })).toEqual({ at: new Date('2030-01-02') })
  })

  it('says where a reply breaks its schema', async () => {
    reply(200, JSON.stringify([1, 2, 3, 4, 5].map((id) => ({ id }))))
    const error = await failureOf({ schema: z.array(z.object({ id: z.string() })) })
    expect(error).toBeInstanceOf(SchemaError)
    expect(error.issues).toHaveLength(5)
    expect(error.message).toMatch(/\/notes does not match its schema: 0\.id: .*; and 2 more$/)
  })

  it('refuses bad options at once', () => {
    expect(() => fetchJson(undefined)).toThrow('`url` must be a string or a URL')
    expect(() => fetchJson(url, { schema: {} })).toThrow('`schema` must be a Standard Schema')
    expect(() => fetchJson(url, 'POST')).toThrow('`init` must be an object')
    expect(() => fetchJson(url, { method: 'POST', body: { id: 1 } })).toThrow('JSON.stringify')
  })
})

describe('Retry-After', () => {
  const date = 'Wed, 06 Nov 2030 08:49:00 GMT'

  it.each([
    ['120', 120_000],
    ['0', 0],
    ['Wed, 06 Nov 2030 08:49:37 GMT', 37_000],
    ['Wednesday, 06-Nov-30 08:49:37 GMT', 37_000],
    ['Wed Nov  6 08:49:37 2030', 37_000],
    ['Wed, 06 Nov 2030 08:00:00 GMT', 0],
    ['Sunday, 06-Nov-94 08:49:37 GMT', 0],
    ['Friday, 06-Nov-76 08:49:00 GMT', Date.UTC(2076, 10, 6) - Date.UTC(2030, 10, 6)],
    ['Wed, 06 Foo 2030 08:49:37 GMT', undefined],
    ['-5', undefined],
    ['1.5', 1500],
    ['soon', undefined],
  ])('reads %j on the clock of the server, in any time zone', async (header, retryAfter) => {
    vi.stubEnv('TZ', 'Asia/Tokyo')
    vi.useFakeTimers({ toFake: ['Date'], now: Date.UTC(2030, 0, 1) })
    reply(503, '', { 'retry-after': header, date })
    expect((await failureOf()).retryAfter).toBe(retryAfter)
  })

  it('falls back on the local clock when the reply has no date', async () => {
    vi.useFakeTimers({ toFake: ['Date'], now: Date.parse(date) })
    answer = (response) => {
      response.sendDate = false
      response.writeHead(429, { 'retry-after': 'Wed, 06 Nov 2030 08:49:10 GMT' }).end()
    }
    expect((await failureOf()).retryAfter).toBe(10_000)
  })
})

describe('retryTransient', () => {
  async function requestsMade(retry = retryTransient(), queryFn = () => fetchJson(url)) {
    await new QueryClient().prefetchQuery({ queryKey: [], queryFn, retry, retryDelay: 0 })
    return answer.mock.calls.length
  }

  it.each([408, 429, 500, 503, 599])('retries a %i three times', async (status) => {
    reply(status)
    expect(await requestsMade()).toBe(4)
  })

  it.each([304, 400, 401, 403, 404, 409, 422])('does not retry a %i', async (status) => {
    reply(status)
    expect(await requestsMade()).toBe(1)
  })

  it('retries a connection that drops before or during the reply', async () => {
    answer = vi.fn((response) => response.destroy())
    expect(await requestsMade(retryTransient({ retries: 1 }))).toBe(2)
    answer = vi.fn((response) => response.write('[1,', () => response.destroy()))
    expect(await requestsMade(retryTransient({ retries: 1 }))).toBe(2)
  })

  it('does not retry a bug in the query function', async () => {
    reply(200, '{}')
    expect(await requestsMade(undefined, async () => (await fetchJson(url)).a.b)).toBe(1)
  })

  it.each([
    [new TypeError('Failed to fetch'), true],
    [new TypeError('NetworkError when attempting to fetch resource.'), true],
    [new TypeError('Load failed'), true],
    [new TypeError('Network request failed'), true],
    [new DOMException('Too slow', 'TimeoutError'), true],
    [{ code: 'ERR_NETWORK' }, true],
    [{ response: { status: 502 } }, true],
    [{ response: { status: 404 } }, false],
    [new TypeError('Failed to parse URL from /notes'), false],
    [null, false],
  ])('judges %o from another runtime or client', (error, isRetried) => {
    expect(retryTransient()(0, error)).toBe(isRetried)
  })

  it('refuses bad options at once', () => {
    expect(() => retryTransient({ retries: -1 })).toThrow('`retries` must be a whole number')
    expect(() => retryTransient(5)).toThrow('`options` must be an object')
  })
})

describe('backoff', () => {
  const sample = (delay) => Array.from({ length: 200 }, delay)

  it.each([
    [0, 1000],
    [3, 8000],
    [5000, 30_000],
  ])('after failure %i spreads its waits over the upper half of %i ms', (failures, ceiling) => {
    const waits = sample(() => backoff()(failures, new Error()))
    expect(Math.min(...waits)).toBeGreaterThanOrEqual(ceiling / 2)
    expect(Math.max(...waits)).toBeLessThanOrEqual(ceiling)
    expect(new Set(waits).size).toBeGreaterThan(20)
  })

  it('never comes before Retry-After, even past maxMs', async () => {
    reply(429, '', { 'retry-after': '120' })
    for (const error of [await failureOf(), { response: await fetch(url) }]) {
      const waits = sample(() => backoff({ maxMs: 500 })(0, error))
      expect(Math.min(...waits)).toBeGreaterThanOrEqual(120_000)
      expect(Math.max(...waits)).toBeLessThanOrEqual(120_250)
    }
  })

  it('refuses bad options at once', () => {
    expect(() => backoff({ baseMs: '1s' })).toThrow('`baseMs` must be a number of milliseconds')
  })
})

describe('json', () => {
  function echo() {
    answer = async (response, request) => {
      let body = ''
      for await (const chunk of request) body += chunk
      response.end(JSON.stringify([request.method, request.headers['content-type'], body]))
    }
  }

  it('posts a value as JSON', async () => {
    echo()
    expect(await fetchJson(url, { json: { title: 'Tea' } })).toEqual([
      'POST',
      'application/json',
      '{"title":"Tea"}',
    ])
  })

  it("keeps the caller's method and content type, and sends null", async () => {
    echo()
    const headers = { 'Content-Type': 'application/merge-patch+json' }
    expect(await fetchJson(url, { json: null, method: 'PATCH', headers })).toEqual([
      'PATCH',
      headers['Content-Type'],
      'null',
    ])
  })

  it('refuses a second body, and what JSON cannot hold', () => {
    expect(() => fetchJson(url, { json: 1, body: '1' })).toThrow('`body` must be left out')
    expect(() => fetchJson(url, { json: () => 1 })).toThrow('`json` must be')
  })
})

describe("other clients' errors", () => {
  const offline = new TypeError('Failed to fetch')

  it.for<[string, unknown, boolean]>([
    ['a wrapped network failure', new Error('No notes', { cause: offline }), true],
    ['status 0', { name: 'HttpErrorResponse', status: 0 }, true],
    ["tRPC's 503", { data: { httpStatus: 503 } }, true],
    ["tRPC's 404", { data: { httpStatus: 404 } }, false],
    ['a wrapped 502', new Error('No notes', { cause: { response: { status: 502 } } }), true],
    ['a 400 whose cause is a network failure', { statusCode: 400, cause: offline }, false],
    ['a wrapped bug', new Error('No notes', { cause: new TypeError('x is undefined') }), false],
  ])('%s', ([, error, isRetried]) => {
    expect(retryTransient<unknown>()(0, error)).toBe(isRetried)
  })

  it.for([1, 1000])('a Unix time in Retry-After, in units of 1/%i s, is a moment', (perSecond) => {
    vi.useFakeTimers({ now: 1_800_000_000_000 })
    const headers = { 'Retry-After': String(1_800_000_005 * perSecond) }
    expect(backoff<unknown>({ baseMs: 0 })(0, { response: { status: 429, headers } })).toBe(5000)
  })
})
