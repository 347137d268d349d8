import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { replaceEqualDeep } from 'freshet-query'
import { expect, it } from 'vitest'
import { memoryStorage, mountDraft } from '../testing/drafts.js'
import { useFakeClock } from '../testing/fake-clock.js'

useFakeClock()

// Few names, ids and values, so that three independent documents often agree and often collide.
const leaf = fc.constantFrom(0, 1, null, [1, 2], new Date(5))
const objectOf = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true })
const listOf = (item) =>
  fc
    .uniqueArray(fc.tuple(fc.constantFrom(1, 2, 3, 4), item), { selector: ([id]) => id })
    .map((pairs) => pairs.map(([id, fields]) => ({ id, ...fields })))
const row = objectOf({ text: leaf, parts: listOf(objectOf({ size: leaf })) })
const document = objectOf({ title: leaf, meta: fc.oneof(leaf, row), rows: listOf(row) })

const settings = { seed: 5, numRuns: 300 }
const isList = (value) => Array.isArray(value) && value.every((item) => item?.id)
const isRecord = (value) => value?.constructor === Object

/** The model: a document is a set of facts, each a value at a path. Order is not one of them. */
function factsOf(value, path = [], facts = new Map()) {
  const kind = isList(value) ? 'list' : isRecord(value) ? 'record' : JSON.stringify(value)
  facts.set(path.join('/'), kind)
  if (kind === 'list') for (const item of value) factsOf(item, [...path, item.id], facts)
  if (kind === 'record') for (const name in value) factsOf(value[name], [...path, name], facts)
  return facts
}

function merged(base, mine, ...serverData) {
  const draft = mountDraft(base)
  draft.now().update(mine)
  for (const theirs of serverData) draft.serve(theirs)
  return draft
}

/** Whether a conflict stands at this place or around it. One about order covers no item. */
function isListed(conflicts, place) {
  return conflicts.some(({ path, base, mine, theirs }) => {
    const isAboutOrder = [base, mine, theirs].every(isList)
    return !isAboutOrder && `${place}/`.startsWith(`${path.join('/')}/`)
  })
}

it('loses no edit of either side unless it lists a conflict, and invents none', () => {
  const property = fc.property(document, document, document, (...documents) => {
    const { value, conflicts } = merged(...documents).now()
    const [base, mine, theirs, result] = [...documents, value].map((it) => factsOf(it))
    for (const place of new Set([base, mine, theirs, result].flatMap((it) => [...it.keys()]))) {
      const [was, my, their] = [base, mine, theirs].map((facts) => facts.get(place))
      if (isListed(conflicts, place)) expect(result.get(place), place).toBe(my)
      else if (my === was) expect(result.get(place), place).toBe(their)
      else expect([result.get(place), their === was ? my : their], place).toEqual([my, my])
    }
  })
  fc.assert(property, settings)
})

it('lists as modified exactly the places that differ', () => {
  const property = fc.property(document, document, (base, edited) => {
    // Shared parts, as an updater leaves them, take the path that skips over rows.
    const mine = replaceEqualDeep(base, edited)
    const { modifiedPaths, isModified } = merged(base, mine).now()
    const [before, after] = [factsOf(base), factsOf(mine)]
    const differs = (place) => before.get(place) !== after.get(place)
    const outermost = [...new Set([...before.keys(), ...after.keys()])].filter(
      (place) => differs(place) && !differs(place.replace(/\/?\w+$/, '')),
    )
    // What is listed without differing is a list that was reordered.
    const listed = modifiedPaths.map((path) => path.join('/'))
    expect(listed.filter(differs).sort()).toEqual(outermost.sort())
    for (const place of listed) if (!differs(place)) expect(after.get(place)).toBe('list')
    expect(isModified).toBe(!isDeepStrictEqual(mine, base))
  })
  fc.assert(property, settings)
})

it('lists a conflict only where both sides changed a value, and differently', () => {
  const property = fc.property(document, document, document, (...documents) => {
    for (const { base, mine, theirs } of merged(...documents).now().conflicts) {
      expect(mine).not.toEqual(base)
      expect(theirs).not.toEqual(base)
      expect(mine).not.toEqual(theirs)
    }
  })
  fc.assert(property, settings)
})

it('gives the other side when one is unchanged, or both made the same change', () => {
  const property = fc.property(document, document, (base, changed) => {
    for (const [mine, theirs] of [
      [base, changed],
      [changed, base],
      [changed, changed],
    ]) {
      // Copies, so that no shortcut by reference decides.
      const { now, serve } = mountDraft(base, { structuralSharing: false })
      now().update(structuredClone(mine))
      serve(structuredClone(theirs))
      expect(now().value).toEqual(changed)
      expect(now().conflicts).toEqual([])
    }
  })
  fc.assert(property, settings)
})

it("keeps each side's reordering unless it lists a conflict", () => {
  const list = listOf(fc.constant({}))
  const property = fc.property(list, list, list, (...lists) => {
    const { value, conflicts } = merged(...lists).now()
    const isInAll = ({ id }) => lists.every((list) => list.some((item) => item.id === id))
    const [base, mine, theirs, result] = [...lists, value].map((it) =>
      JSON.stringify(it.filter(isInAll)),
    )
    expect(result).toBe(mine === base ? theirs : mine)
    if (theirs !== base && theirs !== result) expect(conflicts).toMatchObject([{ path: [] }])
  })
  fc.assert(property, settings)
})

it('can resolve each conflict that a series of server data leaves', () => {
  const sides = fc.infiniteStream(fc.constantFrom('mine', 'theirs'))
  const documents = fc.array(document, { minLength: 3, maxLength: 5 })
  const property = fc.property(documents, sides, (documents, sides) => {
    const { now } = merged(...documents)
    for (let left = now().conflicts.length; left > 0; left = now().conflicts.length) {
      const [conflict] = now().conflicts
      const side = sides.next().value
      now().resolve(conflict.path, side)
      expect(now().conflicts.length).toBeLessThan(left)
      if (isList(conflict.mine) && isList(conflict.theirs)) continue
      const place = conflict.path.join('/')
      const wanted = factsOf(conflict[side]).get('')
      expect(factsOf(now().value).get(place)).toBe(wanted)
    }
  })
  fc.assert(property, settings)
})

it('is the same draft after a reload', () => {
  const property = fc.property(
    document,
    document,
    document,
    document,
    (base, mine, theirs, more) => {
      const storage = memoryStorage()
      const before = mountDraft(base, { storage })
      before.now().update(mine)
      before.serve(theirs)
      before.now().update((value) => ({ ...value, meta: more }))
      const { value, conflicts } = mountDraft(theirs, { storage }).now()
      expect(value).toEqual(before.now().value)
      expect(conflicts).toEqual(before.now().conflicts)
    },
  )
  fc.assert(property, settings)
})
