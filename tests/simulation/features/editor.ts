// A draft of the first note's body, with autosave, undo and storage. Every tab edits the same text.
import { ok } from 'node:assert'
import type { DraftResult } from '../../../src/index.js'
import type { App } from '../app.js'
import { type Action, checkEqual, type Feature } from '../feature.js'
import { FIRST_NOTE, type Note } from '../server.js'

const wordsIn = (body = '') => body.split(' ').filter(Boolean)

/** The pages whose user has merged another tab's text by hand, and so may undo that too. */
const mergers = new WeakSet<App>()

const inEditor = (weight: number, run: (draft: DraftResult<Note>, app: App) => void): Action => ({
  weight,
  needsUser: true,
  run: (app) => app.view('editor').value && run(app.view('editor'), app),
})

/** What a user takes back of their own typing need not be saved. */
const stepThroughHistory = (direction: 'undo' | 'redo') => (draft: DraftResult<Note>, app: App) => {
  draft[direction]()
  const left = wordsIn(app.view('editor').value.body)
  const gone = wordsIn(draft.value!.body).filter((word) => !left.includes(word))
  app.world.ledger.excuse(
    (it) => gone.includes(it.word) && (it.app.tab === app.tab || mergers.has(app)),
  )
}

export const editor: Feature = {
  mount(app) {
    const { client, library, page } = app
    const queryKey = ['note', FIRST_NOTE]
    const draft = new library.DraftObserver<Note, Error & { status?: number }>(client, {
      queryKey,
      queryFn: () => app.request('GET note', { id: FIRST_NOTE }),
      save: ({ id, body }, { base }) => app.request('PUT body', { id, body, base: base.body }),
      mutation: {
        onError: ({ status }) => void (status === 409 && client.invalidateQueries({ queryKey })),
      },
      autosave: { waitMs: 300, maxWaitMs: 1000 },
      storage: page.sessionStorage,
    })
    app.mount('editor', draft)
  },

  actions: {
    type: inEditor(10, (draft, app) => {
      const word = app.world.ledger.add(app, 'typed')
      draft.update((note) => ({ ...note, body: `${note.body}${word} ` }))
    }),
    undo: inEditor(2, stepThroughHistory('undo')),
    redo: inEditor(1, stepThroughHistory('redo')),
    keepBothTexts: inEditor(3, (draft, app) => {
      for (const { path, mine, theirs } of draft.conflicts) {
        const words = new Set([...wordsIn(theirs as string), ...wordsIn(mine as string)])
        mergers.add(app)
        draft.resolve(path, 'mine')
        draft.update((note) => ({ ...note, body: [...words, ''].join(' ') }))
      }
    }),
  },

  checkScreen(app) {
    const { query, value, conflicts, saveError } = app.view('editor')
    const [saved] = app.world.account.notes
    checkEqual(query.data, saved, 'The editor’s query is not the server’s.')
    const { ledger, cookie } = app.world
    const hasTypedAlone = ledger.of(cookie!.user, 'typed').every((it) => it.app.tab === app.tab)
    ok(!conflicts.length || !hasTypedAlone, 'The editor is in conflict with its own save.')
    // Any other failure is tried again.
    if (conflicts.length || saveError?.status === 422) return
    checkEqual(value, saved, 'The editor is not the server’s, and does not say why.')
  },

  checkOutcome({ ledger, account, apps, cookie }) {
    const texts = [account.notes[0], ...apps.map((app) => app.view('editor').value)]
    const kept = texts.flatMap(({ body }) => wordsIn(body))
    for (const { word, fate } of ledger.of(cookie!.user, 'typed')) {
      ok(fate !== 'due' || kept.includes(word), `${word} was typed, and is lost.`)
    }
  },
}
