import '@angular/compiler'
import { Component, inject, InjectionToken } from '@angular/core'
import { bootstrapApplication } from '@angular/platform-browser'
import { provideServerRendering, renderApplication } from '@angular/platform-server'
import { injectQuery, provideTanStackQuery, QueryClient, skipToken } from 'freshet-query/angular'
import { afterAll, beforeAll, expect, it, vi } from 'vitest'
import { startTestServer } from '../support/notes-server.js'

const NOTE_ID = new InjectionToken('note id')
const CLIENT = new InjectionToken('client', { factory: () => new QueryClient() })

let server
beforeAll(async () => {
  server = await startTestServer()
  vi.spyOn(console, 'log').mockImplementation(() => {})
}, 120_000)
afterAll(() => server.close())

const Page = Component({
  selector: 'app-root',
  template: '<p>{{ note.status() }}: {{ note.data()?.title }} in {{ folder.data()?.name }}</p>',
})(
  class {
    id = inject(NOTE_ID)
    // The key is the same for every request, so only a client for each keeps them apart.
    note = injectQuery(() => ({
      queryKey: ['note'],
      queryFn: () => server.send('GET', `/api/notes/${this.id}`),
    }))
    folder = injectQuery(() => {
      const slug = this.note.data()?.folder
      return {
        queryKey: ['folder', slug],
        queryFn: slug ? () => server.send('GET', `/api/folders/${slug}`) : skipToken,
      }
    })
  },
)

function render(id) {
  const providers = [
    provideServerRendering(),
    provideTanStackQuery(CLIENT),
    { provide: NOTE_ID, useValue: id },
  ]
  return renderApplication((context) => bootstrapApplication(Page, { providers }, context), {
    document: '<app-root></app-root>',
  })
}

it('waits for a query and the one that depends on it, with a cache for each request', async () => {
  const ids = Array.from({ length: 20 }, (_, index) => `n${index + 1}`)
  for (const id of ids)
    await server.send('PATCH', `/api/notes/${id}`, { title: id, folder: 'ideas' })
  const pages = await Promise.all(ids.map(render))
  pages.forEach((html, index) => expect(html).toContain(`<p>success: ${ids[index]} in Ideas</p>`))
})

it('renders a failure at once, without retrying', async () => {
  expect(await render('missing')).toContain('<p>error:  in </p>')
  expect(server.requests('GET /api/notes/missing')).toHaveLength(1)
})
