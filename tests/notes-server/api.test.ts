import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import { startTestServer, type TestServer } from '../support/notes-server.js'

let server: TestServer
beforeEach(async () => {
  server = await startTestServer()
})
afterEach(() => server.close())

const get = (path) => server.send('GET', `/api${path}`)
const ids = (notes) => notes.map((note) => note.id)

async function call(method, path, body?, init: RequestInit = {}) {
  const url = `${server.url}/api${path}`
  const response = await fetch(url, { method, body: JSON.stringify(body), ...init })
  return { status: response.status, headers: response.headers, body: await response.json() }
}

function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'notes-server-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  return folder
}

describe('reading', () => {
  it('starts with sample notes whose titles all differ', async () => {
    const { notes } = await get('/notes?size=200')
    expect(new Set(notes.map((note) => note.title)).size).toBe(120)
  })

  it('lists the notes of each folder, as many as it counts', async () => {
    const folders = await get('/folders')
    expect(folders).toHaveLength(5)
    for (const { slug, noteCount } of folders) {
      const notes = await get(`/folders/${slug}/notes`)
      expect(notes.map((note) => note.folder)).toEqual(Array(noteCount).fill(slug))
    }
  })

  it('gives each note once by cursor, pinned first, while notes are added', async () => {
    const seen = []
    for (let cursor = ''; cursor !== null;) {
      const page = await get(`/feed?limit=30&cursor=${cursor}`)
      seen.push(...page.notes)
      cursor = page.nextCursor
      await call('POST', '/notes', { title: 'Added meanwhile' })
    }
    expect(new Set(ids(seen)).size).toBe(120)
    expect(seen).toHaveLength(120)
    expect(seen.slice(0, 3).map((note) => note.pinned)).toEqual([true, true, false])
  })

  it('numbers pages from 1, newest first', async () => {
    const { notes, ...rest } = await get('/notes?page=2&size=3')
    expect(ids(notes)).toEqual(['n117', 'n116', 'n115'])
    expect(rest).toEqual({ page: 2, pageCount: 40, total: 120 })
  })

  it('says of an export page only whether it is the last', async () => {
    const pages = await Promise.all([22, 23, 24].map((page) => get(`/export?page=${page}`)))
    expect(pages.map(({ notes, ...rest }) => [notes.length, rest])).toEqual([
      [5, { isLast: false }],
      [5, { isLast: true }],
      [0, { isLast: true }],
    ])
  })

  it('searches for literal text in any case', async () => {
    await call('POST', '/notes', { id: 'thaw', title: 'Dégel', body: "100% o'clock" })
    for (const text of ['DÉGEL', '%', "o'c"]) {
      expect(ids(await get(`/search?q=${encodeURIComponent(text)}`))).toEqual(['thaw'])
    }
  })

  it('gives the known authors among the ids', async () => {
    expect(ids(await get('/authors?ids=3,1,99'))).toEqual([1, 3])
  })
})

describe('writing', () => {
  it('creates, edits, pins and deletes a note, and logs each write', async () => {
    const { id } = (await call('POST', '/notes', { title: ' Thaw ' })).body
    await call('PATCH', `/notes/${id}`, { body: 'Early', version: 1 })
    await call('PATCH', `/notes/${id}`, { pinned: true })
    const expected = { title: 'Thaw', body: 'Early', folder: 'inbox', pinned: true, version: 2 }
    expect(await get(`/notes/${id}`)).toMatchObject(expected)
    await call('DELETE', `/notes/${id}`)
    expect((await call('GET', `/notes/${id}`)).status).toBe(404)
    const { writes } = await get('/log')
    expect(writes.map(({ kind }) => kind)).toEqual(['create', 'update', 'update', 'delete'])
  })

  it('refuses an edit of an old version, and sends the current note', async () => {
    await call('PATCH', '/notes/n1', { title: 'First', version: 1 })
    expect(await call('PATCH', '/notes/n1', { title: 'Second', version: 1 })).toMatchObject({
      status: 409,
      body: { current: { title: 'First', version: 2 } },
    })
  })

  it.each([
    ['POST', '/notes', { title: '  ' }, 400, 'Give the note a title'],
    ['POST', '/notes', { title: 'x'.repeat(121) }, 400, '120 characters'],
    ['POST', '/notes', { title: 'a\0b' }, 400, 'NUL'],
    ['POST', '/notes', { title: 'x', pinned: 'yes' }, 400, 'pinned'],
    ['POST', '/notes', { title: 'x', folder: 'attic' }, 400, 'Use one of: inbox'],
    ['POST', '/notes', { title: 'x', authorId: 99 }, 400, 'no author 99'],
    ['POST', '/notes', { title: 'x', id: 'n1' }, 409, 'another id'],
    ['POST', '/notes', undefined, 400, 'not JSON'],
    ['PATCH', '/notes/gone', {}, 404, 'no note "gone"'],
    ['PATCH', '/settings', { failureRate: 2 }, 400, '0 to 1'],
    ['GET', '/notes?page=0', undefined, 400, '"page" must be'],
    ['GET', '/feed?cursor=x', undefined, 400, 'nextCursor'],
    ['GET', '/folders/attic/notes', undefined, 404, 'no folder "attic"'],
    ['GET', '/nothing', undefined, 404, 'no route'],
  ])('explains a bad %s %s with %j', async (method, path, body, status, message) => {
    expect(await call(method, path, body)).toMatchObject({
      status,
      body: { message: expect.stringContaining(message) },
    })
    expect(server.log.writes).toEqual([])
  })
})

describe('idempotency keys', () => {
  const withKey = { headers: { 'Idempotency-Key': 'one' } }

  it('applies a write once, however many copies arrive together', async () => {
    const copies = Array.from({ length: 8 }, () => call('POST', '/notes', { title: 'A' }, withKey))
    const replies = await Promise.all(copies)
    expect(new Set(replies.map(({ status, body }) => `${status} ${body.id}`)).size).toBe(1)
    expect(replies.filter(({ headers }) => headers.has('Idempotent-Replay'))).toHaveLength(7)
    expect((await get('/notes')).total).toBe(121)
  })

  it('refuses a used key for another write, but not the key of a refused write', async () => {
    expect((await call('DELETE', '/notes/gone', undefined, withKey)).status).toBe(404)
    expect((await call('DELETE', '/notes/n1', undefined, withKey)).status).toBe(200)
    expect((await call('DELETE', '/notes/n2', undefined, withKey)).status).toBe(422)
  })

  it('keeps notes and keys over a restart', async () => {
    const database = join(temporaryFolder(), 'notes.sqlite')
    for (let starts = 0; starts < 2; starts++) {
      await server.close()
      server = await startTestServer({ database })
      await call('POST', '/notes', { title: 'Once' }, withKey)
      expect((await get('/notes')).total).toBe(121)
    }
    await server.close()
  })

  it('applies a write whose client has gone, and logs it as aborted', async () => {
    const held = server.hold('POST')
    const client = new AbortController()
    const sent = call('POST', '/notes', { title: 'A' }, { ...withKey, signal: client.signal })
    const request = await held.arrived
    client.abort()
    await expect(sent).rejects.toThrow()
    await vi.waitUntil(() => request.aborted, 30_000)
    held.release()
    await vi.waitUntil(() => server.log.writes.length === 1, 30_000)
    const again = await call('POST', '/notes', { title: 'A' }, withKey)
    expect(again.body).toEqual(server.log.writes[0].note)
    expect(server.requests('POST').map(({ aborted }) => aborted)).toEqual([true, false])
  })
})

describe('the server', () => {
  it('fails and delays every route but its controls', async () => {
    await call('PATCH', '/settings', { failureRate: 1, latencyMs: 60 })
    expect((await call('POST', '/notes', { title: 'Lost' })).status).toBe(503)
    const { requests, writes } = await get('/log')
    expect(writes).toEqual([])
    expect(requests).toMatchObject([{ method: 'POST', url: '/api/notes', status: 503 }])
    expect(requests[0].endedAt - requests[0].startedAt).toBeGreaterThan(50)
  })

  it('lets a test fail some requests, while the others pass', async () => {
    server.fail('GET /api/folders', { status: 500, times: 1 })
    const statuses = []
    for (const path of ['/feed', '/folders', '/folders']) {
      statuses.push((await call('GET', path)).status)
    }
    expect(statuses).toEqual([200, 500, 200])
  })

  it('keeps only the newest entries of its log', async () => {
    server.log.requests.push(...Array(2000).fill({ url: 'old' }))
    await get('/folders')
    expect(server.log.requests).toHaveLength(2000)
    expect(server.log.requests.at(-1).url).toBe('/api/folders')
  })

  it('answers pages on loopback only', async () => {
    const from = (Origin) => call('POST', '/notes', { title: 'A' }, { headers: { Origin } })
    expect((await from('https://site.example')).status).toBe(403)
    const allowed = await from('http://localhost:3000')
    expect(allowed.headers.get('Access-Control-Allow-Origin')).toBe('*')
    expect(server.log.writes).toHaveLength(1)
  })

  it('serves a built app, with its page for any route', async () => {
    const staticDir = temporaryFolder()
    writeFileSync(join(staticDir, 'index.html'), 'page')
    writeFileSync(join(staticDir, 'app.js'), 'script')
    await server.close()
    server = await startTestServer({ staticDir })
    const read = async (path) => (await fetch(server.url + path)).text()
    const texts = await Promise.all(['/', '/folders/ideas', '/app.js', '/gone.js'].map(read))
    expect(texts).toEqual(['page', 'page', 'script', '404 Not Found'])
  })

  it('says what to do about a taken port, or a file that is no database', async () => {
    const port = Number(new URL(server.url).port)
    await expect(startTestServer({ port })).rejects.toThrow('Set PORT to another')
    const database = join(temporaryFolder(), 'letter.txt')
    writeFileSync(database, 'This is not a database.')
    await expect(startTestServer({ database })).rejects.toThrow('Move it away')
    expect(readFileSync(database, 'utf8')).toBe('This is not a database.')
  })
})
