import '@angular/compiler'
import { Component, createComponent, enableProdMode } from '@angular/core'
import { createApplication } from '@angular/platform-browser'
import { injectQuery, provideTanStackQuery } from 'freshet-query/angular'

export { QueryClient } from 'freshet-query/angular'

enableProdMode()

const Row = Component({
  selector: 'note-row',
  inputs: ['options'],
  template: '{{ query.data()?.title }}',
})(
  class {
    query = injectQuery(() => this.options)
  },
)
const template = '@for (options of rows; track $index) { <note-row [options]="options" /> }'
const Rows = Component({ selector: 'note-rows', imports: [Row], template })(class {})

export async function mountRows({ client, ids, target, queryOf }) {
  const app = await createApplication({ providers: [provideTanStackQuery(client)] })
  const rows = createComponent(Rows, { environmentInjector: app.injector, hostElement: target })
  rows.instance.rows = ids.map(queryOf)
  app.attachView(rows.hostView)
  app.tick()
  return () => app.destroy()
}
