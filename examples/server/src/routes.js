/** @import { Log, Settings } from '../api.js' */
/** @import { Notebook } from './notebook.js' */
import { Hono } from 'hono'
import * as input from './input.js'
import { parse, parseBody } from './input.js'

/**
 * What a request knows: whose notebook it is for, and whether its sender is still logged in.
 * @typedef {{ Variables: { notebook: Notebook, isAllowed: () => boolean } }} Visit
 */

export function noteRoutes() {
  /** @type {Hono<Visit>} */
  const routes = new Hono()
  /** @param {{ var: Visit['Variables'] }} context */
  const store = (context) => context.var.notebook.store

  return routes
    .get('/folders', (c) => c.json(store(c).folders()))
    .get('/folders/:slug', (c) => c.json(store(c).folder(c.req.param('slug'))))
    .get('/folders/:slug/notes', (c) => c.json(store(c).notesInFolder(c.req.param('slug'))))
    .get('/authors', (c) => c.json(store(c).authors(parse(input.authorIds, c.req.query('ids')))))
    .get('/search', (c) => c.json(store(c).search(c.req.query('q')?.trim() ?? '')))
    .get('/feed', (c) => c.json(store(c).feed(parse(input.feedRange, c.req.query()))))
    .get('/export', (c) => {
      const { page, size } = parse(input.exportRange, c.req.query())
      const notes = store(c).slice({ offset: page * size, limit: size + 1, oldestFirst: true })
      return c.json({ notes: notes.slice(0, size), isLast: notes.length <= size })
    })
    .get('/revision', (c) => c.json(c.var.notebook.revisions.current))
    .get('/events', (c) => c.var.notebook.revisions.stream(c, c.var.isAllowed))
    .get('/notes', (c) => {
      const { page, size } = parse(input.numberedRange, c.req.query())
      const notes = store(c).slice({ offset: (page - 1) * size, limit: size })
      const total = store(c).noteCount()
      return c.json({ notes, page, pageCount: Math.max(1, Math.ceil(total / size)), total })
    })
    .get('/notes/:id', (c) => c.json(store(c).note(c.req.param('id'))))
    .post('/notes', async (c) => {
      const note = await parseBody(input.newNote, c)
      return c.var.notebook.write(c, 'create', () => store(c).create(note))
    })
    .patch('/notes/:id', async (c) => {
      const changes = await parseBody(input.noteChanges, c)
      return c.var.notebook.write(c, 'update', () => store(c).update(c.req.param('id'), changes))
    })
    .delete('/notes/:id', (c) => {
      return c.var.notebook.write(c, 'delete', () => store(c).delete(c.req.param('id')))
    })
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
