import type { Rule, SourceCode } from 'eslint'
import { isAccessor, isInput, isLocal, isToolCall } from './inputs.js'
import { formulaOf, isVolatile, restOrigin, withoutAlias } from './origins.js'
import { readingsIn, type Reading } from './readings.js'
import { calledName, isFunction, parentOf, type Node } from './syntax.js'
import { resolve } from './variables.js'

type KeyPart = Reading & { except?: string[] }

/** Objects that gather unrelated values, so that their `id` says nothing of the others. */
const bagName = /(props|params|parameters|options|query|filters?|args|input|variables)$/i

function standsFor(part: KeyPart, { name, variable, path, node }: Reading): boolean {
  if (part.name !== name || part.variable !== variable) return false
  // `user.id` stands for a `user` that is passed on whole.
  if (part.path.join() === [...path, 'id'].join()) return !bagName.test(path.at(-1) ?? name)
  const isUnwrapped = /^(unref|toValue)$/.test(calledName(parentOf(node)))
  if (isUnwrapped && part.path.join() === [...path, 'value'].join()) return true
  const isPrefix = part.path.every((field, index) => field === path[index])
  return isPrefix && !part.except?.includes(path[part.path.length]!)
}

/** What a query's function reads and its key does not. */
export class KeyCoverage {
  readonly #context: Rule.RuleContext
  readonly #source: SourceCode
  readonly #inKey: KeyPart[] = []

  constructor(context: Rule.RuleContext, keys: Node[]) {
    this.#context = context
    this.#source = context.sourceCode
    for (const key of keys) this.#addToKey(key, new Set())
  }

  /** The inputs that the key lacks, with those of the local functions that `region` uses. */
  missingFrom(region: Node, seen = new Set<Node>()): Reading[] {
    if (seen.has(region)) return []
    seen.add(region)
    return readingsIn(this.#source, region).flatMap((reading) => {
      const helper = this.#localFunction(reading)
      if (helper) return this.missingFrom(helper, seen)
      const isMissing = isInput(this.#context, reading, region) && !this.#covers(reading, seen)
      return isMissing ? this.#standIns(reading, seen) : []
    })
  }

  /** What to put in the key for a reading: itself, or else what it was made from. */
  #standIns(reading: Reading, seen: Set<Node>): Reading[] {
    const formula = formulaOf(this.#source, withoutAlias(this.#source, reading).variable)
    if (!formula || !isVolatile(this.#source, formula)) return [reading]
    return this.missingFrom(formula, new Set(seen))
  }

  #addToKey(region: Node, seen: Set<Node>) {
    if (seen.has(region)) return
    seen.add(region)
    for (const reading of readingsIn(this.#source, region)) {
      const origin = withoutAlias(this.#source, reading)
      this.#inKey.push(origin)
      const whole = restOrigin(this.#source, origin)
      if (whole) this.#inKey.push(whole)
      const formula = this.#localFunction(reading) ?? formulaOf(this.#source, origin.variable)
      // One field of a computed object does not stand for all that the object was made from.
      const isWhole = origin.path.every((field) => /^(value|queryKey)$/.test(field))
      if (formula && isWhole && !this.#asksTool(formula)) this.#addToKey(formula, seen)
    }
  }

  #covers(reading: Reading, seen: Set<Node>): boolean {
    const origin = withoutAlias(this.#source, reading)
    const { variable } = origin
    if (variable && !isLocal(this.#context, variable)) return true
    if (this.#inKey.some((part) => standsFor(part, origin))) return true
    const formula = formulaOf(this.#source, variable)
    if (!formula || this.#asksTool(formula)) return false
    return this.missingFrom(formula, new Set(seen)).length === 0
  }

  /** As in `searchParams.get('page')`, where nothing that is read tells one answer from another. */
  #asksTool(formula: Node) {
    return readingsIn(this.#source, formula).some(
      (it) => it.variable && isLocal(this.#context, it.variable) && it.method && isToolCall(it),
    )
  }

  #localFunction(reading: Reading): Node | undefined {
    const { variable, node } = reading
    if (!variable || !isLocal(this.#context, variable) || isAccessor(reading)) return undefined
    const value = resolve(this.#source, node)
    return isFunction(value) ? value : undefined
  }
}
