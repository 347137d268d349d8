import { describe, expect, it } from 'vitest'
import { mountDraft } from '../testing/drafts.js'
import { useFakeClock } from '../testing/fake-clock.js'

useFakeClock()

function merged(base, mine, theirs, options = {}) {
  const draft = mountDraft(base, options)
  draft.now().update(mine)
  draft.serve(theirs)
  return draft
}

/** 'a b:x' stands for [{ id: 'a', text: '' }, { id: 'b', text: 'x' }]. */
const rows = (words) =>
  words
    .split(' ')
    .filter(Boolean)
    .map(([id, , ...text]) => ({ id, text: text.join('') }))

describe('fields', () => {
  it('merges changes, additions and deletions at any depth', () => {
    const { now } = merged(
      { a: 1, b: 1, c: 1, inner: { x: 1, y: 1 } },
      { a: 2, b: 1, mine: 1, inner: { x: 2, y: 1 }, c: undefined },
      { a: 1, c: 1, theirs: 1, inner: { x: 1, y: 2 } },
    )
    expect(now().value).toStrictEqual({ a: 2, mine: 1, theirs: 1, inner: { x: 2, y: 2 } })
    expect(now().conflicts).toEqual([])
  })

  class Money {
    constructor(units, cents) {
      Object.assign(this, { units, cents })
    }
  }

  it.each([
    ['arrays without ids', [1], [1, 2], [0, 1]],
    ['arrays with an id twice', rows('a a'), rows('a:x a'), rows('a a:y')],
    ['dates', new Date(1), new Date(2), new Date(3)],
    ['sets', new Set([1]), new Set([2]), new Set([3])],
    ['class instances', new Money(1, 1), new Money(2, 1), new Money(1, 2)],
    ['instances that hide their content', new Blob(['a']), new Blob(['b']), new Blob(['c'])],
  ])('takes %s as single values', (_, base, mine, theirs) => {
    const { now } = merged({ it: base }, { it: mine }, { it: theirs })
    expect(now().value.it).toBe(mine)
    expect(now().conflicts).toEqual([{ path: ['it'], base, mine, theirs }])
  })

  it('sees no conflict in an equal date or instance that was fetched again', () => {
    const fetched = () => ({ at: new Date(1), price: new Money(1, 1) })
    const { now } = merged(fetched(), { at: new Date(2), price: new Money(2, 2) }, fetched())
    expect(now().conflicts).toEqual([])
  })

  it('keeps fields named __proto__ and constructor as ordinary fields', () => {
    const { now } = merged({ a: 1 }, JSON.parse('{ "a": 1, "__proto__": { "admin": true } }'), {
      a: 2,
      constructor: 'x',
    })
    expect(JSON.stringify(now().value)).toBe('{"a":2,"constructor":"x","__proto__":{"admin":true}}')
    expect(now().value.admin).toBeUndefined()
    expect(now().modifiedPaths).toEqual([['__proto__']])
  })

  it('merges around cyclic data', () => {
    function folder() {
      const root = { files: [] }
      root.files.push({ root }, { root })
      return root
    }
    const { now } = merged(
      { tree: folder(), name: 'a' },
      { name: 'a' },
      { tree: folder(), name: 'b' },
    )
    expect(now()).toMatchObject({ value: { name: 'b' }, conflicts: [], modifiedPaths: [['tree']] })
  })
})

describe('items', () => {
  it.each([
    ['my edit follows a row that they moved', 'a b c', 'a:x b c', 'c b a', 'c b a:x'],
    ['their edit follows a row that I moved', 'a b c', 'b c a', 'a:y b c', 'b c a:y'],
    ['both append', 'a', 'a m', 'a t', 'a t m'],
    ['insertions keep their neighbours', 'a b c', 'm a b n c', 'a t b c', 'm a t b n c'],
    ['each deletes another row', 'a b c', 'b c', 'a b', 'b'],
    ['both start from nothing', '', 'm', 't', 't m'],
    ['both make the same move', 'a b', 'b a:x', 'b a', 'b a:x'],
  ])('%s', (_, base, mine, theirs, value) => {
    const { now } = merged(rows(base), rows(mine), rows(theirs))
    expect(now().value).toEqual(rows(value))
    expect(now().conflicts).toEqual([])
  })

  it.each([
    ['they delete what I edit', 'a b:x c', 'a c', ['b'], 'a b:x c', 'a c'],
    ['I delete what they edit', 'a c', 'a b:y c', ['b'], 'a c', 'a b:y c'],
    ['both edit one field', 'a b:x c', 'b:y a c', ['b', 'text'], 'b:x a c', 'b:y a c'],
    ['both add one id', 'a b c d:x', 'a b c d:y', ['d'], 'a b c d:x', 'a b c d:y'],
    ['both reorder', 'c:x a b', 'b:y a c', [], 'c:x a b:y', 'b:y a c:x'],
  ])('lists a conflict when %s', (_, mine, theirs, path, ifMine, ifTheirs) => {
    for (const [side, value] of Object.entries({ mine: ifMine, theirs: ifTheirs })) {
      const { now } = merged(rows('a b c'), rows(mine), rows(theirs))
      expect(now().value).toEqual(rows(ifMine))
      expect(now().conflicts.map((conflict) => conflict.path)).toEqual([path])
      now().resolve(path, side)
      expect(now().value).toEqual(rows(value))
      expect(now().conflicts).toEqual([])
    }
  })

  it('lists a reordered list, and one in which a row stands twice, by its own path', () => {
    const [a, b, c] = rows('a b c')
    for (const mine of [
      [b, c, a],
      [a, b, c, a, b],
    ]) {
      const { now } = mountDraft({ list: [a, b, c] })
      now().update({ list: mine })
      expect(now().modifiedPaths).toEqual([['list']])
    }
  })

  it('matches items by `identify`', () => {
    const lines = (first, second) => [
      { sku: 1, count: first },
      { sku: 2, count: second },
    ]
    const { now } = merged(lines(1, 1), lines(5, 1), lines(1, 7), { identify: (line) => line.sku })
    expect(now()).toMatchObject({ value: lines(5, 7), modifiedPaths: [[1, 'count']] })
  })
})

describe('a standing conflict', () => {
  const conflicted = () => merged(rows('a b'), rows('a b:x'), rows('a b:y'))
  const path = ['b', 'text']

  it('stays through more typing and more server data, and keeps its base', () => {
    const { now, serve } = conflicted()
    now().update(rows('a b'))
    serve(rows('b:z a:w'))
    expect(now().value).toEqual(rows('b a:w'))
    expect(now().conflicts).toEqual([{ path, base: '', mine: '', theirs: 'z' }])
  })

  it('ends when the two sides come to agree', () => {
    const { now } = conflicted()
    now().update(rows('a b:y'))
    expect(now()).toMatchObject({ conflicts: [], isModified: false })
  })

  it('ends when the server takes its change back', () => {
    const { now, serve } = conflicted()
    serve(rows('a b'))
    expect(now()).toMatchObject({ conflicts: [], value: rows('a b:x') })
  })

  it('does not return once resolved', () => {
    const { now, serve } = conflicted()
    now().resolve(path, 'mine')
    serve(rows('a:w b:y'))
    expect(now()).toMatchObject({ conflicts: [], value: rows('a:w b:x') })
  })

  it('moves up to the row when I delete that', () => {
    const { now } = conflicted()
    now().update(rows('a'))
    const [[base], [theirs]] = [rows('b'), rows('b:y')]
    expect(now().conflicts).toEqual([{ path: ['b'], base, mine: undefined, theirs }])
  })
})
