import type { Rule, SourceCode } from 'eslint'
import type { ArrayExpression } from 'estree'
import { isLocal, makerOf } from '../analysis/inputs.js'
import { KeyCoverage } from '../analysis/key-coverage.js'
import { partsOfQueryFn } from '../analysis/query-functions.js'
import { readingsIn, type Reading } from '../analysis/readings.js'
import { calledName, findProperty, unwrap, type Node } from '../analysis/syntax.js'
import { resolve, variableNamed } from '../analysis/variables.js'

/** Whether a key, or the start of one, comes from a caller or a hook, and so may hold anything. */
function isSupplied(context: Rule.RuleContext, key: Node, seen = new Set<Node>()): boolean {
  const source = context.sourceCode
  const node = resolve(source, key, seen)
  switch (node.type) {
    case 'ArrayExpression':
      return (
        node.elements[0]?.type === 'SpreadElement' &&
        isSupplied(context, node.elements[0].argument, seen)
      )
    case 'LogicalExpression':
      return isSupplied(context, node.left, seen)
    case 'Identifier':
    case 'MemberExpression':
      return readingsIn(source, node).some((it) => it.variable && isLocal(context, it.variable))
    default:
      return /^use(?!Memo$)[A-Z]/.test(calledName(node))
  }
}

/** How a reading is written in a key. */
function keyElement({ name, variable, path, method }: Reading): string {
  if (method === '') return `${name}()`
  // Vue tracks a ref that is in a key, and would not track its value.
  if (path[0] === 'value' && /^(ref|shallowRef|toRefs?|computed)$/.test(makerOf(variable)))
    return name
  return path.reduce((text, field) => {
    // The key is built even while the query is disabled, when the object may be missing.
    const isSafe = text === 'props'
    if (/^[a-z_$][\w$]*$/i.test(field)) return `${text}${isSafe ? '.' : '?.'}${field}`
    return `${text}${isSafe ? '' : '?.'}[${JSON.stringify(field)}]`
  }, name)
}

/** Each element once, and no field of an object that is there whole. */
function keyElements(readings: Reading[]): string[] {
  const elements = [...new Set(readings.map(keyElement))]
  return elements.filter(
    (it) => !elements.some((whole) => it.startsWith(`${whole}.`) || it.startsWith(`${whole}?.`)),
  )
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

export const completeKey: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: "A query's key holds each variable that its function uses" },
    fixable: 'code',
    schema: [
      {
        type: 'object',
        properties: { ignore: { type: 'array', items: { type: 'string' } } },
        additionalProperties: false,
      },
    ],
    messages: {
      missing:
        'The key lacks something that the query uses, so different values would share one cached result. Add {{names}} to it.',
    },
  },

  create(context) {
    const source = context.sourceCode
    const ignored: string[] = context.options[0]?.ignore ?? []
    const isIgnored = ({ name, path }: Reading) =>
      [name, ...path].some((it) => ignored.includes(it))

    return {
      ObjectExpression(options) {
        const key = findProperty(options, 'queryKey')?.value
        if (!key || isSupplied(context, key)) return
        // A live query has one subscription for each key, as it has one result.
        const parts = ['queryFn', 'subscribe']
          .flatMap((name) => findProperty(options, name)?.value ?? [])
          .flatMap((value) => partsOfQueryFn(source, value))
        const coverage = new KeyCoverage(context, key)
        const missing = parts
          .flatMap((it) => coverage.missingFrom(it))
          .filter((it) => !isIgnored(it))
        if (missing.length === 0) return

        const elements = keyElements(missing)
        const array = unwrap(key)
        const canFix =
          array.type === 'ArrayExpression' && missing.every((it) => isAvailableAt(source, key, it))
        context.report({
          node: key,
          messageId: 'missing',
          data: { names: elements.join(', ') },
          fix: canFix ? append(source, array, elements) : null,
        })
      },
    }
  },
}
