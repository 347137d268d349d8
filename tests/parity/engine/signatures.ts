// Notes how the library calls an app's functions: with which `this`, and which arguments.
import type { Engine } from '../log.js'

const classNames = ['Query', 'Mutation', 'QueryClient', 'QueryCache', 'MutationCache'] as const

export class Signatures {
  seen = new Set<string>()
  #noting = new WeakMap<object, unknown>()

  constructor(private engine: Engine) {}

  /** Wraps the functions among `options`. A function that comes again gets the same wrapper. */
  watch<Options extends Record<string, any>>(owner: string, options: Options): Options {
    const watched: Record<string, unknown> = { ...options }
    for (const [name, value] of Object.entries(options)) {
      if (typeof value === 'function') watched[name] = this.wrap(`${owner} ${name}`, value)
    }
    return watched as Options
  }

  wrap<Callback extends (...args: any[]) => unknown>(name: string, callback: Callback) {
    if (this.#noting.has(callback)) return this.#noting.get(callback) as Callback
    const note = (self: any, args: unknown[]) => {
      const holdsIt = typeof self === 'object' && Object.values(self ?? {}).includes(wrapper)
      const on = holdsIt ? 'its options' : this.#kindOf(self)
      this.seen.add(`${name}(${args.map((arg) => this.#kindOf(arg)).join(', ')}) on ${on}`)
    }
    function wrapper(this: unknown, ...args: unknown[]) {
      note(this, args)
      return callback(...args)
    }
    this.#noting.set(callback, wrapper)
    return wrapper as Callback
  }

  #kindOf(value: any) {
    const className = classNames.find((name) => value instanceof this.engine[name])
    if (className) return className
    if (value?.client) return `{ ${Object.keys(value).sort().join(', ')} }`
    // What data and errors are is compared in the log.
    return '_'
  }
}
