import fc from 'fast-check'
import { expect, it } from 'vitest'
import { toClipboardText } from './copying.js'
import { fromEditable, removed, replaceAt, toEditable } from './editing.js'
import { preview } from './preview.js'
import { rootId, treeRows } from './tree-rows.js'

const anything = fc.anything({
  withBigInt: true,
  withDate: true,
  withMap: true,
  withSet: true,
  withNullPrototype: true,
  withTypedArray: true,
  withSparseArray: true,
})
const everythingOpen = { has: () => true }

it('shows and copies any value', () => {
  const property = fc.property(anything, (value) => {
    expect(treeRows('data', value, everythingOpen).every((row) => row.text.length < 2000)).toBe(
      true,
    )
    expect(toClipboardText(value)).toBeTypeOf('string')
  })
  fc.assert(property, { seed: 1 })
})

it('either refuses to edit a value, or reads it back unchanged', () => {
  const property = fc.property(anything, (value) => {
    let readBack
    try {
      readBack = fromEditable(toEditable(value), value)
    } catch {
      return fc.pre(false)
    }
    expect(preview(readBack, Infinity)).toBe(preview(value, Infinity))
  })
  fc.assert(property, { seed: 2, numRuns: 300 })
})

it('edits through maps and sets, changes no original, and shares the rest', () => {
  const before = { map: new Map([['a', new Set([1, 2])]]), rest: {} }
  const after = replaceAt(before, ['map', 0, 1], 3)
  expect(after).toEqual({ map: new Map([['a', new Set([1, 3])]]), rest: {} })
  expect(after.rest).toBe(before.rest)
  expect(before.map.get('a')).toEqual(new Set([1, 2]))
  expect(replaceAt(before, ['map', 0], removed).map.size).toBe(0)
})

it('edits a field named __proto__ as any other', () => {
  const after = replaceAt(JSON.parse('{"__proto__":{"a":1}}'), ['__proto__', 'a'], 2)
  expect(JSON.stringify(after)).toBe('{"__proto__":{"a":2}}')
})

it('offers no edit inside a class instance', () => {
  class Money {
    cents = 1
  }
  const paths = treeRows('data', { price: new Money() }, everythingOpen).map((row) => row.path)
  expect(paths).toEqual([[], ['price'], undefined])
})

it('copies a cycle as a mark, and a value that is merely shared in full', () => {
  const shared = { id: 1n }
  const map = new Map([['pair', [shared, shared]]])
  map.set('self', map)
  expect(JSON.parse(toClipboardText(map))).toEqual([
    ['pair', [{ id: '1n' }, { id: '1n' }]],
    ['self', '[Circular]'],
  ])
})

it('shows what a getter throws, and a short line for a value without end', () => {
  const endless = () => ({
    get next() {
      return endless()
    },
  })
  const broken = {
    get field() {
      throw new Error('revoked')
    },
  }
  expect(preview(endless()).length).toBeLessThan(300)
  expect(treeRows('data', broken, new Set([rootId]))[1].text).toBe('Error: revoked')
})
