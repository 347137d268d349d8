// How `complete-key` writes what a key lacks.
import type { Rule, SourceCode } from 'eslint'
import type { ArrayExpression } from 'estree'
import { makerOf } from '../analysis/inputs.js'
import type { Reading } from '../analysis/readings.js'
import { unwrap, type Node } from '../analysis/syntax.js'
import { variableNamed } from '../analysis/variables.js'

const secretName = /(token|secret|password|jwt|api_?key|credentials)$/i

/** How a reading is written in a key. Vue reads plain options once, so there it must stay reactive. */
function keyElement({ name, variable, path, method }: Reading, isReadOnce: boolean): string {
  if (method === '') return `${name}()`
  // Vue tracks a ref that is in a key, and would not track its value.
  const mayBeRef = isReadOnce || /^(ref|shallowRef|toRefs?|computed)$/.test(makerOf(variable))
  if (path[0] === 'value' && mayBeRef) return name
  return path.reduce((text, field) => {
    // The key is built even while the query is disabled, when the object may be missing.
    const isSafe = text === 'props'
    if (/^[a-z_$][\w$]*$/i.test(field)) return `${text}${isSafe ? '.' : '?.'}${field}`
    const index = /^(0|[1-9]\d*)$/.test(field) ? field : JSON.stringify(field)
    return `${text}${isSafe ? '' : '?.'}[${index}]`
  }, name)
}

/** Each element once, and no field of an object that is there whole. */
export function keyElements(readings: Reading[], isReadOnce: boolean): string[] {
  const elements = [...new Set(readings.map((it) => keyElement(it, isReadOnce)))]
  const needed = elements.filter(
    (it) => !elements.some((whole) => it.startsWith(`${whole}.`) || it.startsWith(`${whole}?.`)),
  )
  const isField = (element: string) => /[.[]/.test(element)
  return needed.map((it) => (isReadOnce && isField(it) ? `() => ${it}` : it))
}

function isAvailableAt(source: SourceCode, key: Node, { name, variable }: Reading) {
  if (!variable) return true
  const isDeclaredFirst = variable.defs[0]!.node.range![1] <= key.range![0]
  const isParameter = variable.defs[0]!.type === 'Parameter'
  return variableNamed(source, name, key) === variable && (isParameter || isDeclaredFirst)
}

function append(source: SourceCode, key: ArrayExpression, elements: string[]): Rule.ReportFixer {
  const last = source.getLastToken(key, 1)!
  const text = elements.join(', ')
  if (last.value === '[') return (fixer) => fixer.insertTextAfter(last, text)
  return (fixer) => fixer.insertTextAfter(last, last.value === ',' ? ` ${text},` : `, ${text}`)
}

/** The fix, unless it would not compile or would put a secret where it is stored and shown. */
export function keyFix(source: SourceCode, key: Node, missing: Reading[], elements: string[]) {
  const array = unwrap(key)
  const isSafe = (it: Reading) =>
    isAvailableAt(source, key, it) &&
    !secretName.test(it.path.findLast((field) => field !== 'value') ?? it.name)
  return array.type === 'ArrayExpression' && missing.every(isSafe)
    ? append(source, array, elements)
    : null
}
