import { ApplicationRef, Component, inject, signal } from '@angular/core'
import type { EnvironmentProviders } from '@angular/core'
import { bootstrapApplication } from '@angular/platform-browser'
import { injectInfiniteQuery, injectIsFetching, injectMutation } from 'freshet-query/angular'
import { injectQueries, injectQuery, provideTanStackQuery } from 'freshet-query/angular'
import { QueryClient, queryOptions } from 'freshet-query/angular'
import { createSyncStoragePersister, withPersistQueryClient } from 'freshet-query/angular/persist'

const titles = ['Heron', 'Otter', 'Newt']
const later = <Value>(value: Value) =>
  new Promise<Value>((resolve) => setTimeout(resolve, 20, value))
const noteQuery = (id: number) =>
  queryOptions({ queryKey: ['note', id], queryFn: () => later(titles[id]) })

@Component({
  selector: 'app-note',
  template: `
    @if (note.isSuccess()) {
      <h1>{{ note.data() }}</h1>
    }
    <button (click)="id.set(1)">Next</button>
    <button (click)="rename.mutate('Pike')">Rename</button>
  `,
})
class Note {
  id = signal(0)
  note = injectQuery(() => noteQuery(this.id()))
  rename = injectMutation(() => ({
    mutationFn: async (title: string) => (titles[this.id()] = await later(title)),
    invalidates: [['note']],
  }))
}

@Component({
  selector: 'app-root',
  imports: [Note],
  template: `
    @if (isOpen()) {
      <app-note />
    }
    <p>First: {{ first() }}</p>
    <p>Pages: {{ pages.data()?.pages }}</p>
    <p>Fetching: {{ fetching() }}</p>
    <button (click)="pages.fetchNextPage()">More</button>
    <button (click)="fillCache()">Fill the cache</button>
    <button (click)="isOpen.set(false)">Close</button>
  `,
})
class App {
  client = inject(QueryClient)
  isOpen = signal(true)
  fetching = injectIsFetching()
  first = injectQueries(() => ({ queries: [noteQuery(0)], combine: ([{ data }]) => data }))
  pages = injectInfiniteQuery(() => ({
    queryKey: ['pages'],
    queryFn: ({ pageParam }) => later(pageParam),
    initialPageParam: 1,
    getNextPageParam: (page) => page + 1,
  }))

  /** Each of these starts a long wait from inside the zone. */
  fillCache() {
    void this.client.prefetchQuery(noteQuery(2))
    this.client.setQueryData(noteQuery(0).queryKey, 'Egret')
    for (let id = 0; id < 100; id++) this.client.setQueryData(['unread', id], id)
  }
}

export function start(changeDetection: EnvironmentProviders) {
  const client = new QueryClient({ defaultOptions: { queries: { staleTime: 600_000 } } })
  const persister = createSyncStoragePersister({ storage: localStorage, throttleTime: 10 })
  const providers = [
    changeDetection,
    provideTanStackQuery(client, withPersistQueryClient({ persistOptions: { persister } })),
  ]
  const app = bootstrapApplication(App, { providers })
  const whenStable = async () => (await app).injector.get(ApplicationRef).whenStable()
  Object.assign(window, { whenStable })
}
