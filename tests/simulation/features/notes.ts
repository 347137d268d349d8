// A list that is edited through the outbox: optimistic, paced, with temporary ids and a tray of
// refused writes.
import { ok } from 'node:assert'
import type { App } from '../app.js'
import { LONGEST_STORE_MS } from '../browser/disk.js'
import { checkEqual, type Feature } from '../feature.js'
import type { Entry } from '../ledger.js'
import { FIRST_NOTE, type Note } from '../server.js'

interface Write {
  id: Note['id']
  words: string[]
}

function durableWrite(
  app: App,
  route: string,
  change: (notes: Note[], write: Write) => Note[],
  more = {},
) {
  return app.library.optimistic<Note, Error, Write>({
    durable: true,
    mutationFn: (write, { idempotencyKey }) => app.request(route, write, idempotencyKey),
    apply(write, edit) {
      edit<Note[]>(['notes'], (notes) => change(notes, write))
      edit<{ notes: Note[] }>(['feed'], (feed) => ({ ...feed, notes: change(feed.notes, write) }))
    },
    ...more,
  })
}

function write(app: App, name: string, id: Note['id'] | undefined) {
  if (id === undefined) return
  const subject = name === 'rename' ? String(app.library.stableKey(app.client, id)) : undefined
  const words = [app.world.ledger.add(app, 'durable', subject)]
  app.world.log(`  ${name} ${id} ${words}`)
  const observer = new app.library.MutationObserver<Note, Error, Write>(app.client, {
    mutationKey: [name],
  })
  // A failure has to show in the tray.
  observer.mutate({ id, words }).catch(() => {})
}

/** From the end, where the notes are that the server has not named yet. */
const pick = <Item>(items: readonly Item[] = [], choice: number) =>
  items.at(-1 - (choice % items.length))
const idsIn = (app: App): Array<Note['id']> => app.view('list').data?.map((it) => it.id) ?? []
const wordsOf = (variables: unknown) => (variables as Write).words

export const notes: Feature = {
  setUp(app) {
    const { client, library } = app
    const add = durableWrite(
      app,
      'POST note',
      (notes, { id, words }) => [...notes, { id, title: words[0], body: '' }],
      {
        realIds: (saved, { id }) => ({ [id]: saved.id }),
      },
    )
    const rename = durableWrite(app, 'PUT title', (notes, { id, words }) =>
      notes.map((note) => (note.id === id ? { ...note, title: words.at(-1)! } : note)),
    )
    const remove = durableWrite(app, 'DELETE note', (notes, { id }) =>
      notes.filter((note) => note.id !== id),
    )
    client.setMutationDefaults(['add'], add)
    client.setMutationDefaults(['remove'], library.paced(remove, { waitMs: 2000 }))
    client.setMutationDefaults(
      ['rename'],
      library.paced(rename, {
        waitMs: 300,
        maxWaitMs: 1000,
        by: ({ id }) => id,
        merge: (older, newer) => ({ ...newer, words: [...older.words, ...newer.words] }),
      }),
    )
  },

  mount(app) {
    const options = { queryKey: ['notes'], queryFn: () => app.request('GET notes') }
    app.mount('list', new app.library.QueryObserver(app.client, options))
  },

  actions: {
    add: { weight: 8, needsUser: true, run: (app) => write(app, 'add', app.library.tempId()) },
    rename: {
      weight: 10,
      needsUser: true,
      run: (app, choice) => write(app, 'rename', pick(idsIn(app), choice)),
    },
    remove: {
      weight: 4,
      needsUser: true,
      run: (app, choice) =>
        write(
          app,
          'remove',
          pick(
            idsIn(app).filter((id) => id !== FIRST_NOTE),
            choice,
          ),
        ),
    },
    undoRemove: {
      weight: 4,
      needsUser: true,
      run(app, choice) {
        const { ledger } = app.world
        const pending = app.client
          .getMutationCache()
          .findAll({ mutationKey: ['remove'], status: 'pending' })
        const mutation = pick(pending, choice)
        if (!app.library.cancelMutations(app.client, { predicate: (it) => it === mutation })) return
        const words = wordsOf(mutation!.state.variables)
        // Another tab may be sending its write this very moment, and then the undo is too late.
        ledger.decide(app, words, ledger.entries.get(words[0])!.app === app ? 'cancelled' : 'free')
      },
    },
    retryRefused: {
      weight: 4,
      needsUser: true,
      run(app, choice) {
        const refused = pick(app.outbox!.failed(), choice)
        if (!refused) return
        const words = wordsOf(refused.variables)
        app.world.ledger.decide(app, words, 'free')
        const { login } = app.world.cookie!
        const isStillHere = () => app.page.isOpen && app.world.cookie?.login === login
        const onStored = (isRetried: boolean) =>
          isRetried && isStillHere() && app.world.ledger.confirm(app, words)
        app.outbox!.retry(refused.id).then(onStored, () => {})
      },
    },
    discardRefused: {
      weight: 1,
      needsUser: true,
      run(app, choice) {
        const refused = pick(app.outbox!.failed(), choice)
        if (!refused) return
        app.world.ledger.decide(app, wordsOf(refused.variables), 'free')
        app.outbox!.discard(refused.id).catch(() => {})
      },
    },
    refetchList: { weight: 2, needsUser: true, run: (app) => void app.view('list').refetch() },
  },

  checkAlways(app) {
    const ids = app.view('list')?.data?.map(({ id }) => id) ?? []
    ok(new Set(ids).size === ids.length, `A note shows twice: ${ids}`)
  },

  checkScreen(app) {
    checkEqual(app.view('list').data, app.world.account.notes, 'The list is not the server’s.')
    ok(!app.client.isMutating(), 'A write is still pending.')
  },

  checkOutcome({ ledger, account, apps, cookie }) {
    const accepted = account.accepted.flat()
    const trays = apps.map((app) => app.outbox!.failed())
    const refused = trays[0].flatMap(({ variables }) => wordsOf(variables))
    for (const tray of trays) {
      checkEqual(
        tray.map(({ id }) => id).sort(),
        trays[0].map(({ id }) => id).sort(),
        'Trays differ.',
      )
    }
    for (const { error } of trays[0]) {
      ok(/Status 4|temporary id/.test(error.message), `A write failed unrefused: ${error.message}`)
    }
    const entries = ledger.of(cookie!.user, 'durable')
    for (const { word, fate } of entries) {
      const count = [...accepted, ...refused].filter((it) => it === word).length
      ok(count <= 1, `${word} is there twice, on the server or in the tray.`)
      ok(count === 1 || fate !== 'due', `${word} is lost.`)
      ok(count === 0 || fate !== 'cancelled', `${word} was sent, though it was taken back.`)
    }
    const sent = entries.filter(({ word, fate }) => fate === 'due' && accepted.includes(word))
    for (const [index, later] of sent.entries()) {
      for (const earlier of sent.slice(0, index).filter((it) => mustPrecede(it, later))) {
        const isInOrder = accepted.indexOf(earlier.word) < accepted.indexOf(later.word)
        ok(isInOrder, `${later.word} has overtaken ${earlier.word}.`)
      }
    }
  },
}

function mustPrecede(earlier: Entry, later: Entry) {
  // A rename rides with an earlier one of its note, and so passes those of other notes.
  if (earlier.subject && later.subject && earlier.subject !== later.subject) return false
  // Across tabs, the order is that of the disk.
  return earlier.app === later.app || later.at - earlier.at >= LONGEST_STORE_MS
}
