// One key of each kind that an app may have stored data under. Fixtures refer to them by name, so
// a key is never changed or removed.
class Slug extends String {}
class Cents extends Number {}

class Range {
  to = 2
  from = 1
}

class UserId {
  #id = 7
  toString() {
    return `user-${this.#id}`
  }
}

class Day {
  #text = '2026-03-01'
  toJSON() {
    return this.#text
  }
}

class Opaque {
  #secret = 1
  get secret() {
    return this.#secret
  }
}

export const keys = {
  'plain values': ['notes', 7, true, null, 'é "\\ \u2028'],
  'unsorted fields': ['notes', { page: 2, folder: 'inbox', 10: 'a', 2: 'b', tag: undefined }],
  'a Date': ['notes', new Date(0)],
  'a Set': ['notes', new Set(['b', 'a'])],
  'a Map': ['notes', new Map([['a', 1]])],
  'a BigInt': ['notes', 10n],
  'a RegExp': ['notes', /heron/i],
  'a URL': ['notes', new URL('https://example.com/notes')],
  URLSearchParams: ['notes', new URLSearchParams('page=2')],
  'a typed array': ['notes', new Uint8Array([1, 2])],
  'an instance with fields': ['notes', new Range()],
  'an instance with toJSON': ['notes', new Day()],
  'an instance with only private fields': ['notes', new Opaque()],
  'an instance with private fields and toString': ['notes', new UserId()],
  'a String subclass': ['notes', new Slug('heron')],
  'a Number subclass': ['notes', new Cents(250)],
  'instances inside an object': ['notes', { slug: new Slug('heron'), owner: new UserId() }],
}
