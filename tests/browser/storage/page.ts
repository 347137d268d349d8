// A small app on the built package. Tests start the parts that they need through `window.app`.
import {
  fetchJson,
  MutationObserver,
  optimistic,
  QueryClient,
  QueryObserver,
  resetSession,
  shareAcrossTabs,
} from 'freshet-query'
import * as persist from 'freshet-query/persist'

/** How late this tab hears each kind of channel, and how long a write's callback takes. */
const lagsMs = { outbox: 0, tabs: 0, callback: 0 }
const lag = (ms: number) => ms && new Promise((resolve) => setTimeout(resolve, ms))

window.BroadcastChannel = class extends BroadcastChannel {
  addEventListener(type: string, listener: any) {
    const [kind] = JSON.parse(this.name.replace('freshet-query:', ''))
    super.addEventListener(type, (event) =>
      lagsMs[kind] ? setTimeout(listener, lagsMs[kind], event) : listener(event),
    )
  }
}

const client = new QueryClient({ defaultOptions: { queries: { retry: false } } })
const observers = new Map<string, QueryObserver<any>>()
const tab = crypto.randomUUID()
client.mount()

/** The note has no id of its own, so one that is applied twice is there twice. */
client.setMutationDefaults(
  ['add'],
  optimistic({
    durable: true,
    retryDelay: 50,
    mutationFn: ({ title, timeoutMs }: { title: string; timeoutMs?: number }, { idempotencyKey }) =>
      fetchJson(`/api/notes?tab=${tab}`, {
        method: 'POST',
        headers: { 'Idempotency-Key': idempotencyKey ?? crypto.randomUUID() },
        body: JSON.stringify({ title, folder: 'ideas' }),
        signal: timeoutMs ? AbortSignal.timeout(timeoutMs) : undefined,
      }),
    apply: ({ title }, edit) =>
      edit(['folders/ideas/notes'], (notes: any) => [{ title }, ...notes]),
    onSuccess: () => lag(lagsMs.callback),
  }),
)

const testApp = {
  client,
  persist,
  tab,
  lagsMs,
  wipes: 0,
  /** How often the page has come back from the back/forward cache. */
  returns: 0,
  outbox: undefined as persist.OutboxHandle | undefined,
  resetSession: () => resetSession(client),
  /** What became of each write that this page made. */
  outcomes: {} as Record<string, string>,

  async start({
    name = 'ada',
    share = true,
    store = true,
    takeoverMs = 60_000,
    keepFailed = false,
  } = {}) {
    const options = { name, maxAge: Infinity, onWipe: () => testApp.wipes++ }
    if (share) shareAcrossTabs(client, { name, takeoverMs })
    if (!store) return
    const queries = persist.persistToIndexedDb(client, options)
    testApp.outbox = persist.outbox(client, { ...options, keepFailed })
    const parts = [queries, testApp.outbox]
    await Promise.all(parts.map(({ restored }) => restored))
  },

  observe(path: string, staleTime = 0) {
    const queryFn = ({ signal }) => fetchJson(`/api/${path}`, { signal })
    const observer = new QueryObserver<any>(client, { queryKey: [path], queryFn, staleTime })
    observers.set(path, observer)
    observer.subscribe(() => {})
  },

  result(path: string) {
    const { data, fetchStatus } = observers.get(path)!.getCurrentResult()
    return { data, fetchStatus }
  },

  add(title: string, more = {}, durable = true) {
    const observer = new MutationObserver<any, any, any>(client, { mutationKey: ['add'], durable })
    observer.mutate({ title, ...more }).then(
      () => (testApp.outcomes[title] = 'sent'),
      (error) => (testApp.outcomes[title] = error.message),
    )
  },

  /** Works on a store as docs/storage-formats.md describes it, without the library. */
  inStore(storeName: string, work: (store: IDBObjectStore) => IDBRequest | void, name = 'ada') {
    return new Promise<any>((resolve, reject) => {
      const opening = indexedDB.open(`freshet-query:["storage","${name}"]`)
      opening.onerror = () => reject(opening.error)
      opening.onupgradeneeded = () => {
        opening.result.createObjectStore('queries')
        opening.result.createObjectStore('writes', { autoIncrement: true })
      }
      opening.onsuccess = () => {
        const transaction = opening.result.transaction(storeName, 'readwrite')
        const request = work(transaction.objectStore(storeName))
        transaction.oncomplete = () => resolve(request?.result)
        transaction.onabort = () => reject(transaction.error)
        opening.result.close()
      }
    })
  },
}

addEventListener('pageshow', ({ persisted }) => (testApp.returns += Number(persisted)))

declare global {
  const app: App
}
export type App = typeof testApp
Object.assign(window, { app: testApp })
