import fc from 'fast-check'
import { expect, it } from 'vitest'
import { answer, fail, memoryStorage, mountDraft } from '../testing/drafts.js'
import { pass, useFakeClock } from '../testing/fake-clock.js'

useFakeClock()

const action = (...kinds) => fc.record({ kind: fc.constantFrom(...kinds), pick: fc.nat(99) })
const historyOf = (...kinds) =>
  fc.array(action(...kinds), { minLength: 5, maxLength: 40, size: 'max' })
const traffic = [
  'wait',
  'wait',
  'apply',
  'reply',
  'reply',
  'replyEmpty',
  'lose',
  'drop',
  'push',
  'refetch',
  'other',
]

/** A form on a server that trims texts and names new rows. Someone else counts up `views`. */
function world() {
  let stored = { text: '', rows: [], views: 0 }
  let lastId = 0
  const options = { autosave: { waitMs: 100 }, storage: memoryStorage() }
  let form = mountDraft(stored, options)
  let forms = [form]
  const seen = new Set()
  const openSave = () => forms.flatMap(({ saves }) => saves).find((save) => !seen.has(save))

  function apply(save) {
    if (save.isApplied) return
    save.isApplied = true
    const [{ text, rows }] = save.args
    // A row that is sent twice keeps the id that it got the first time, as with an idempotency key.
    const idOf = (row) => stored.rows.find(({ tag }) => tag === row.tag)?.id ?? ++lastId
    const named = rows.map((row) => ({ ...row, id: idOf(row), text: row.text.trim() }))
    stored = { ...stored, text: text.trim(), rows: named }
  }
  const onSave = (end) => async () => {
    const save = openSave()
    if (!save) return
    seen.add(save)
    await end(save)
  }
  async function answerFetches() {
    for (const { fetches } of forms) {
      for (const fetch of fetches.splice(0)) await answer(fetch, stored)
    }
  }
  const events = {
    wait: (pick) => pass(pick * 3),
    apply: () => openSave() && apply(openSave()),
    reply: onSave((save) => (apply(save), answer(save, stored))),
    replyEmpty: onSave((save) => (apply(save), answer(save))),
    lose: onSave((save) => (apply(save), fail(save))),
    drop: onSave(fail),
    push: () => form.serve(stored),
    refetch: () => (void form.now().query.refetch(), answerFetches()),
    other: () => form.serve((stored = { ...stored, views: stored.views + 1 })),
    async leave() {
      form.unmount()
      forms.push((form = mountDraft(undefined, options, form.client)))
      await pass()
    },
    reload() {
      // The old page is gone: its timers and its storage with it.
      options.storage = memoryStorage(Object.fromEntries(options.storage.items))
      forms = [(form = mountDraft(stored, options))]
    },
  }
  return {
    events,
    now: () => form.now(),
    stored: () => stored,
    async settle() {
      for (let round = 0; round < 4; round++) {
        await events.reply()
        await events.refetch()
        await pass(30_000)
      }
    },
  }
}

const contentOf = ({ text, rows }, tidy = (text) => text) => ({
  text: tidy(text),
  rows: rows.map((row) => [row.tag, tidy(row.text)]),
})
const trim = (text) => text.trim()

/** The user's edits. Each keystroke is new, so that no two versions of a text are alike by chance. */
function editsOf(now) {
  let count = 0
  const keyFor = (pick) => (pick % 3 === 0 ? ' ' : `${++count}.`)
  const edit = (change) => (pick) => now().update((value) => ({ ...value, ...change(value, pick) }))
  return {
    type: edit(({ text }, pick) => ({ text: text + keyFor(pick) })),
    add: edit(({ rows }) => ({ rows: [...rows, { id: `new ${++count}`, tag: count, text: '' }] })),
    typeInRow: edit(({ rows }, pick) => ({
      rows: rows.map((row, i) =>
        i === pick % rows.length ? { ...row, text: row.text + keyFor(pick >> 1) } : row,
      ),
    })),
    remove: edit(({ rows }, pick) => ({ rows: rows.filter((_, i) => i !== pick % rows.length) })),
  }
}

const typing = ['type', 'type', 'type', 'add', 'typeInRow', 'typeInRow', 'remove']
const runs = { seed: 12, numRuns: 150 }

it.each([
  ['exactly', [], undefined],
  ['but for tidied spaces when the form is left or reloaded', ['leave', 'reload'], trim],
])('keeps what was typed %s, and saves it', async (_, more, tidy) => {
  const property = fc.asyncProperty(historyOf(...typing, ...traffic, ...more), async (history) => {
    const { events, now, stored, settle } = world()
    const edits = editsOf(now)
    let typed = now().value
    for (const { kind, pick } of history) {
      await (edits[kind] ?? events[kind])(pick)
      if (edits[kind]) typed = now().value
      expect(contentOf(now().value, tidy)).toEqual(contentOf(typed, tidy))
      expect(now().conflicts).toEqual([])
    }
    await settle()
    expect(contentOf(stored())).toEqual(contentOf(typed, trim))
    expect(now()).toMatchObject({ isModified: false, value: { views: stored().views } })
  })
  await fc.assert(property, runs)
})

it("undoes and redoes the user's edits in order, and nobody else's", async () => {
  const kinds = [...typing, ...traffic, 'undo', 'undo', 'undo', 'redo']
  const property = fc.asyncProperty(historyOf(...kinds), async (history) => {
    const { events, now, stored, settle } = world()
    const edits = editsOf(now)
    const versions = [contentOf(now().value)]
    let at = 0
    for (const { kind, pick } of history) {
      const { views } = now().value
      if (edits[kind]) {
        edits[kind](pick)
        const content = contentOf(now().value)
        if (JSON.stringify(content) === JSON.stringify(versions[at])) continue
        versions.splice(++at, Infinity, content)
      } else if (events[kind]) await events[kind](pick)
      else {
        now()[kind]()
        at = kind === 'undo' ? Math.max(at - 1, 0) : Math.min(at + 1, versions.length - 1)
        expect(now().value.views).toBe(views)
      }
      expect([contentOf(now().value), now().conflicts]).toEqual([versions[at], []])
    }
    while (now().canUndo) now().undo()
    await settle()
    expect(contentOf(stored())).toEqual(versions[0])
  })
  await fc.assert(property, runs)
})
