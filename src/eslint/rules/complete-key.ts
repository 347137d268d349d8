import type { Rule, SourceCode } from 'eslint'
import { isLocal } from '../analysis/inputs.js'
import { KeyCoverage } from '../analysis/key-coverage.js'
import { libraryCall } from '../analysis/library.js'
import { partsOfQueryFn } from '../analysis/query-functions.js'
import { accessFrom, readingsIn, type Reading } from '../analysis/readings.js'
import { calledName, contains, findProperty, parentOf } from '../analysis/syntax.js'
import { unwrap, withWrappers, type Node } from '../analysis/syntax.js'
import { resolve, variableOf } from '../analysis/variables.js'
import { keyElements, keyFix } from './key-fix.js'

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

/** Whether the key is a variable that grows after it is declared, so that its parts are not known. */
function isBuiltInSteps(source: SourceCode, key: Node) {
  return variableOf(source, unwrap(key))?.references.some(({ identifier }) =>
    /^(push|unshift)$/.test(accessFrom(identifier as Node).method ?? ''),
  )
}

/** `@lukemorales/query-key-factory` starts each key in `contextQueries` with the keys around it. */
function inheritedKeys(source: SourceCode, options: Node): Node[] {
  return source.getAncestors(options).flatMap((it) => {
    const nested = findProperty(it, 'contextQueries')
    return (nested && contains(nested, options) && findProperty(it, 'queryKey')?.value) || []
  })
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
        if (!key || isSupplied(context, key) || isBuiltInSteps(source, key)) return
        // A live query has one subscription for each key, as it has one result.
        const parts = ['queryFn', 'subscribe']
          .flatMap((name) => findProperty(options, name)?.value ?? [])
          .flatMap((value) => partsOfQueryFn(source, value))
        const coverage = new KeyCoverage(context, [key, ...inheritedKeys(source, options)])
        const missing = parts
          .flatMap((it) => coverage.missingFrom(it))
          .filter((it) => !isIgnored(it))
        if (missing.length === 0) return

        const call = libraryCall(source, parentOf(withWrappers(options)))
        const isReadOnce = call?.framework === 'vue' && call.name.startsWith('use')
        const elements = keyElements(missing, isReadOnce)
        context.report({
          node: key,
          messageId: 'missing',
          data: { names: elements.join(', ') },
          fix: keyFix(source, key, missing, elements),
        })
      },
    }
  },
}
