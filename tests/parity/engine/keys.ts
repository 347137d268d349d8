// The keys of a history, in each of the forms that apps give them.
import type { Log } from '../log.js'

export const keys = {
  a: ['a'],
  a1: ['a', 1],
  b: ['b', { id: 1 }],
  pages: ['pages'],
}
export type KeyName = keyof typeof keys

class Filter {
  constructor(fields: object) {
    Object.assign(this, fields)
  }
}
class Service {
  #calls = 0
  toString() {
    return `called ${++this.#calls} times`
  }
}
class Text extends String {}
class Amount extends Number {}

const isObject = (part: unknown) => typeof part === 'object'
const eachObject = (change: (part: any) => unknown) => (key: unknown[]) =>
  key.map((part) => (isObject(part) ? change(part) : part))

/** Each takes a new copy of a key, or of a filter's key. */
const forms: Record<string, (key: any[]) => unknown> = {
  literal: (key) => key,
  frozen: (key) => Object.freeze(key.map(Object.freeze)),
  proxy: (key) => new Proxy(eachObject((part) => new Proxy(part, {}))(key), {}),
  instance: eachObject((part) => new Filter(part)),
  'without prototype': eachObject((part) => Object.assign(Object.create(null), part)),
  'hidden field': eachObject((part) => Object.defineProperty(part, 'token', { value: 'secret' })),
  'undefined field': eachObject((part) => ({ page: undefined, ...part })),
  'function field': eachObject((part) => ({ ...part, format() {} })),
  toJSON: eachObject((part) => ({ token: 'secret', toJSON: () => part })),
  service: (key) => [...key, new Service()],
  boxed: (key) =>
    key.map((part) => {
      if (isObject(part)) return part
      return typeof part === 'string' ? new Text(part) : new Amount(part)
    }),
}

export const keyForms = ['constant', 'constant', ...Object.keys(forms)]

export const inForm = (parts: unknown[], form?: string): any =>
  (forms[form!] ?? forms.literal!)(structuredClone(parts))

/** Makes keys, and names each in the log, so that a copy never passes for the original. */
export class KeyMaker {
  #constants = new Map<string, unknown>()
  #count = 0

  constructor(private log: Log) {}

  make(parts: unknown[], form = 'literal'): any {
    const text = JSON.stringify(parts)
    if (form !== 'constant') return this.#named(inForm(parts, form), text, form)
    if (!this.#constants.has(text)) {
      this.#constants.set(text, this.#named(inForm(parts), text, form))
    }
    return this.#constants.get(text)
  }

  hasMade(key: object) {
    return this.log.names.has(key)
  }

  #named(key: any, text: string, form: string) {
    this.log.names.set(key, `${text} (${form} ${++this.#count})`)
    return key
  }
}
