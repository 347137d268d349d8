// A live query with versions, under the optimistic edits of notes and of plain, unstored likes.
import { ok } from 'node:assert'
import type { App } from '../app.js'
import { checkEqual, type Feature } from '../feature.js'
import type { Account, ServerEvent } from '../server.js'

type Feed = Account['feed']

/** `applied` would show an event that was applied twice. */
function withEvent(
  feed: Feed,
  { version, change: { saved, removedId, liked } }: ServerEvent,
): Feed {
  const notes = feed.notes
    .filter(({ id }) => id !== removedId)
    .map((note) => (note.id === saved?.id ? saved : note))
  if (saved && !notes.includes(saved)) notes.push(saved)
  const likes = liked ? [...feed.likes, liked] : feed.likes
  return { notes, likes, version, applied: [...feed.applied, version] }
}

/** In one page and one log-in: the last event that has come, and the last of those that has shown. */
const progress = new WeakMap<App, { login?: number; heard: number; shown: number }>()

function progressOf(app: App) {
  const login = app.world.cookie?.login
  const known = progress.get(app)
  if (!known || known.login !== login) progress.set(app, { login, heard: 0, shown: 0 })
  return progress.get(app)!
}

function likeOnAnotherDevice(app: App) {
  const { account, ledger } = app.world
  account.answer('POST like', { words: [ledger.add(app, 'plain')] })
}

export const feed: Feature = {
  mount(app) {
    const { live, QueryObserver } = app.library
    const options = live<Feed>({
      queryKey: ['feed'],
      queryFn: () => app.request('GET feed'),
      versionOf: ({ version }) => version,
      subscribe: (context) =>
        app.world.network.stream(app.page, context, (event) => {
          progressOf(app).heard = event.version
          context.update((feed) => withEvent(feed, event), { version: event.version })
        }),
    })
    app.mount('feed', new QueryObserver(app.client, options))
  },

  actions: {
    like: {
      weight: 3,
      needsUser: true,
      run(app) {
        const { MutationObserver, optimistic } = app.library
        const { ledger } = app.world
        const words = [ledger.add(app, 'plain')]
        const like = optimistic({
          mutationFn: () => app.request('POST like', { words }),
          apply: (_, edit) =>
            edit<Feed>(['feed'], (feed) => ({ ...feed, likes: [...feed.likes, ...words] })),
        })
        // The rejection is its report.
        new MutationObserver(app.client, like)
          .mutate()
          .catch(() => ledger.decide(app, words, 'free'))
      },
    },
    likeOnAnotherDevice: { weight: 3, needsUser: true, run: likeOnAnotherDevice },
    likeDuringRefetch: {
      weight: 2,
      needsUser: true,
      async run(app) {
        app.world.network.troubles.read.push('slowReply')
        void app.view('feed').refetch()
        await app.world.wait(100)
        likeOnAnotherDevice(app)
      },
    },
    refetchFeed: { weight: 2, needsUser: true, run: (app) => void app.view('feed').refetch() },
  },

  checkAlways(app) {
    const { applied = [], version = 0 } = app.view('feed')?.data ?? {}
    ok(new Set(applied).size === applied.length, `An event was applied twice: ${applied}`)
    const seen = progressOf(app)
    ok(
      version >= seen.shown || !app.world.cookie,
      `Event ${seen.shown} has shown, and has gone again.`,
    )
    seen.shown = Math.max(seen.shown, Math.min(version, seen.heard))
  },

  checkScreen(app) {
    checkEqual(app.view('feed').data, app.world.account.feed, 'The feed is not the server’s.')
  },

  checkOutcome({ ledger, account, cookie }) {
    for (const { word, fate } of ledger.of(cookie!.user, 'plain')) {
      const count = account.likes.filter((it) => it === word).length
      ok(count === 1 || (count === 0 && fate === 'free'), `${word} was applied ${count} times.`)
    }
  },
}
