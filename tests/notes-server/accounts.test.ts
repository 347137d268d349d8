import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { startTestServer } from '../support/notes-server.js'

async function start(options?) {
  const server = await startTestServer(options)
  onTestFinished(() => server.close())
  return server
}

/** Makes a request with the cookies that an earlier reply has set. */
function call(server, method, path, earlier?: Response, body?) {
  const cookies = earlier?.headers.getSetCookie().map((line) => line.split(';')[0]) ?? []
  const init = { method, headers: { cookie: cookies.join('; ') }, body: JSON.stringify(body) }
  return fetch(`${server.url}/api${path}`, init)
}

const logIn = (server, account) => call(server, 'POST', '/login', undefined, { account })
const statusOfRead = async (server, login?) => (await call(server, 'GET', '/folders', login)).status

/** Returns the function that gives a stream's next revision, or `undefined` at its end. */
async function listen(server, login?) {
  const { body } = await call(server, 'GET', '/events', login)
  const reader = body.pipeThrough(new TextDecoderStream()).getReader()
  return async () => {
    const { value } = await reader.read()
    return value && Number(/^data: (\d+)\n\n$/.exec(value)[1])
  }
}

describe('accounts', () => {
  it('are needed for notes, and each has its own', async () => {
    const server = await start({ accounts: {} })
    expect(await statusOfRead(server)).toBe(401)
    const totals = []
    for (const { id } of await server.send('GET', '/api/accounts')) {
      await server.send('POST', '/api/login', { account: id })
      await server.send('POST', '/api/notes', { title: 'Thaw' })
      totals.push((await server.send('GET', '/api/notes')).total)
    }
    expect(totals).toEqual([121, 31])
    await expect(server.send('POST', '/api/login', { account: 'sea' })).rejects.toThrow(
      'one of: river, canal',
    )
  })

  it('have a token that expires, and a refresh token that works once', async () => {
    const server = await start({ accounts: { tokenLifetimeMs: 3_600_000 } })
    const login = await logIn(server, 'river')
    expect(await statusOfRead(server, login)).toBe(200)
    vi.setSystemTime(Date.now() + 3_600_000)
    onTestFinished(() => void vi.useRealTimers())
    expect(await statusOfRead(server, login)).toBe(401)

    const renewed = await call(server, 'POST', '/login/refresh', login)
    expect(await statusOfRead(server, renewed)).toBe(200)
    expect((await call(server, 'POST', '/login/refresh', login)).status).toBe(401)
  })

  it('lose both tokens and their stream at a log-out', async () => {
    const server = await start({ accounts: {} })
    const [login, other] = [await logIn(server, 'river'), await logIn(server, 'river')]
    const next = await listen(server, login)
    await next()
    await call(server, 'DELETE', '/login', login)
    expect(await statusOfRead(server, login)).toBe(401)
    expect((await call(server, 'POST', '/login/refresh', login)).status).toBe(401)
    expect((await call(server, 'DELETE', '/notes/n1', other)).status).toBe(200)
    expect(await next()).toBeUndefined()
  })

  it('stay logged in over a restart, with the notes from before there were accounts', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'notes-server-'))
    onTestFinished(() => rmSync(folder, { recursive: true }))
    const database = join(folder, 'notes.sqlite')
    const open = await start({ database })
    await open.send('POST', '/api/notes', { id: 'thaw', title: 'Thaw' })
    await open.close()
    const first = await start({ database, accounts: {} })
    const login = await logIn(first, 'river')
    await first.close()
    const second = await start({ database, accounts: {} })
    expect((await call(second, 'GET', '/notes/thaw', login)).status).toBe(200)
  })
})

it('announces the revision at once, and after each write that it applies', async () => {
  const server = await start()
  const next = await listen(server)
  const first = await next()
  await server.send('PATCH', '/api/settings', { refusesWrites: true })
  expect((await call(server, 'DELETE', '/notes/n1')).status).toBe(403)
  expect(await server.send('GET', '/api/revision')).toBe(first)

  await server.send('PATCH', '/api/settings', { refusesWrites: false })
  await server.send('DELETE', '/api/notes/n1')
  const second = await next()
  expect(second).toBeGreaterThan(first)
  expect(await server.send('GET', '/api/revision')).toBe(second)
})
