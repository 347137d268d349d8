/** @import { Database } from 'node-sqlite3-wasm' */
/** @import { Log, Settings } from '../api.js' */
import { Hono } from 'hono'
import * as input from './input.js'
import { parse, parseBody } from './input.js'
import { Store } from './store.js'
import { createWriter } from './writes.js'

/**
 * @param {Database} db
 * @param {Log} log
 */
export function noteRoutes(db, log) {
  const store = new Store(db)
  const write = createWriter(db, log)

  return new Hono()
    .get('/folders', (c) => c.json(store.folders()))
    .get('/folders/:slug', (c) => c.json(store.folder(c.req.param('slug'))))
    .get('/folders/:slug/notes', (c) => c.json(store.notesInFolder(c.req.param('slug'))))
    .get('/authors', (c) => c.json(store.authors(parse(input.authorIds, c.req.query('ids')))))
    .get('/search', (c) => c.json(store.search(c.req.query('q')?.trim() ?? '')))
    .get('/feed', (c) => c.json(store.feed(parse(input.feedRange, c.req.query()))))
    .get('/export', (c) => {
      const { page, size } = parse(input.exportRange, c.req.query())
      const notes = store.slice({ offset: page * size, limit: size + 1, oldestFirst: true })
      return c.json({ notes: notes.slice(0, size), isLast: notes.length <= size })
    })
    .get('/notes', (c) => {
      const { page, size } = parse(input.numberedRange, c.req.query())
      const notes = store.slice({ offset: (page - 1) * size, limit: size })
      const total = store.noteCount()
      return c.json({ notes, page, pageCount: Math.max(1, Math.ceil(total / size)), total })
    })
    .get('/notes/:id', (c) => c.json(store.note(c.req.param('id'))))
    .post('/notes', async (c) => {
      const note = await parseBody(input.newNote, c)
      return write(c, 'create', () => store.create(note))
    })
    .patch('/notes/:id', async (c) => {
      const changes = await parseBody(input.noteChanges, c)
      return write(c, 'update', () => store.update(c.req.param('id'), changes))
    })
    .delete('/notes/:id', (c) => write(c, 'delete', () => store.delete(c.req.param('id'))))
}

/**
 * @param {Settings} settings
 * @param {Log} log
 */
export function controlRoutes(settings, log) {
  return new Hono()
    .get('/settings', (c) => c.json(settings))
    .patch('/settings', async (c) => {
      return c.json(Object.assign(settings, await parseBody(input.settingsChanges, c)))
    })
    .get('/log', (c) => c.json(log))
    .delete('/log', (c) => {
      log.requests.length = log.writes.length = 0
      return c.body(null, 204)
    })
}
