import { expect, it } from 'vitest'
import { answer, mountDraft } from '../testing/drafts.js'
import { useFakeClock } from '../testing/fake-clock.js'

useFakeClock()

const book = { title: 'Rivers', year: 2001 }
const rows = (ids) => [...ids].map((id) => ({ id }))

/** The values that a draft shows on its way to the end of its history. */
function walk(now, step = 'undo') {
  const values = []
  while (step === 'undo' ? now().canUndo : now().canRedo) {
    now()[step]()
    values.push(now().value)
  }
  return values
}

it('steps back and forth, and a new edit ends the way forth', () => {
  const { now, type } = mountDraft(book)
  now().undo()
  type(book)
  expect(now()).toMatchObject({ canUndo: false, canRedo: false })
  type({ title: 'Lakes' })
  type({ year: 1 })
  expect(walk(now)).toEqual([{ ...book, title: 'Lakes' }, book])
  expect(walk(now, 'redo').at(-1)).toEqual({ title: 'Lakes', year: 1 })
  now().undo()
  type({ year: 2 })
  expect(now().canRedo).toBe(false)
})

it('reaches the start after more edits than it keeps', () => {
  const { now, type } = mountDraft(book)
  for (let year = 0; year < 500; year++) type({ year })
  const values = walk(now)
  expect([values.length, values.at(-1)]).toEqual([200, book])
})

it('takes back a reset, and a saved edit, which then needs saving', async () => {
  const { now, type, send } = mountDraft(book)
  type({ title: 'Lakes' })
  now().reset()
  now().undo()
  await answer(await send(), { ...book, title: 'Lakes', revision: 2 })
  expect(walk(now)).toEqual([{ ...book, revision: 2 }])
  expect(now().isModified).toBe(true)
})

it('passes over a saved edit that someone else has changed since', async () => {
  const { now, type, send, serve } = mountDraft(book)
  type({ year: 1 })
  type({ title: 'Lakes' })
  await answer(await send())
  serve({ title: 'Seas', year: 1 })
  expect(walk(now)).toEqual([{ title: 'Seas', year: 2001 }])
})

it.each([false, true])('leads to their value in a conflict (kept mine: %s)', (isResolved) => {
  const { now, type, serve } = mountDraft(book)
  type({ title: 'La' })
  type({ title: 'Lakes' })
  serve({ ...book, title: 'Seas' })
  if (isResolved) now().resolve(['title'], 'mine')
  expect(walk(now)).toEqual([{ ...book, title: 'Seas' }])
  expect(now()).toMatchObject({ conflicts: [], isModified: false })
})

it('puts rows back where they were, around the rows of others', () => {
  const { now, serve } = mountDraft(rows('abc'))
  now().update(rows('ac'))
  now().update(rows('ca'))
  serve(rows('xabc'))
  expect(walk(now).at(-1)).toEqual(rows('xabc'))
})

it('does not delete a row of mine that someone else has written in', async () => {
  const { now, send, serve } = mountDraft([])
  now().update([{ id: 1, text: 'mine' }])
  await answer(await send())
  serve([{ id: 1, text: 'mine and theirs' }])
  expect(now().canUndo).toBe(false)
})
