import type { NotesServerOptions } from '../../examples/server/index.js'
import type { LoggedRequest } from '../../examples/server/api.js'
import { installDependencies } from '../../scripts/lib/projects.mjs'

/** A prefix of, or an expression for, text such as `GET /api/search?q=heron`. */
type Pattern = string | RegExp

export type TestServer = Awaited<ReturnType<typeof startTestServer>>

function matches(pattern: Pattern, { method, url }: LoggedRequest) {
  const line = `${method} ${url}`
  return typeof pattern === 'string' ? line.startsWith(pattern) : pattern.test(line)
}

/** Starts the notes API on a free port with fresh sample data, and adds ways to steer it. */
export async function startTestServer(options?: NotesServerOptions) {
  installDependencies('examples/server')
  // A static import would run before the install.
  const { startNotesServer } = await import('../../examples/server/index.js')
  const server = await startNotesServer(options)
  let cookie = ''

  return {
    ...server,

    requests: (pattern: Pattern = '') => server.log.requests.filter((it) => matches(pattern, it)),

    /** Calls the API as another client would, cookies included, and returns the body of its successful reply. */
    async send(method: string, path: string, body?: unknown) {
      const init = { method, headers: { cookie }, body: JSON.stringify(body) }
      const response = await fetch(server.url + path, init)
      const granted = response.headers.getSetCookie().map((line) => line.split(';')[0])
      if (granted.length > 0) cookie = granted.join('; ')
      const text = await response.text()
      if (!response.ok) throw new Error(`${method} ${path} gave ${response.status}: ${text}`)
      return text ? JSON.parse(text) : null
    },

    /** Holds matching requests until `release`: before their route runs, or with the reply ready. */
    hold(pattern: Pattern, what: 'request' | 'reply' = 'request') {
      let announce: (request: LoggedRequest) => void
      let open: () => void
      const arrived = new Promise<LoggedRequest>((resolve) => (announce = resolve))
      const opened = new Promise<void>((resolve) => (open = resolve))
      const remove = server.intercept(async (request, handle) => {
        if (!matches(pattern, request)) return handle()
        if (what === 'reply') await handle()
        announce(request)
        await opened
        if (what === 'request') await handle()
      })
      return {
        arrived,
        release() {
          remove()
          open()
        },
      }
    },

    /** Fails matching requests, `times` times or until the returned function is called. */
    fail(pattern: Pattern, { status = 503, times = Infinity } = {}) {
      return server.intercept(async (request, handle) => {
        if (!matches(pattern, request) || times-- <= 0) return handle()
        return Response.json({ message: 'The test made this request fail.' }, { status })
      })
    },
  }
}
