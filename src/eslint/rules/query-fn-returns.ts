import type { Rule } from 'eslint'
import type { Function as FunctionNode } from 'estree'
import { libraryCall } from '../analysis/library.js'
import { partsOfQueryFn } from '../analysis/query-functions.js'
import { closest, findProperty, isFunction, parentOf, unwrap } from '../analysis/syntax.js'
import { withWrappers, type Node } from '../analysis/syntax.js'

function isNothing(expression: Node | null | undefined): boolean {
  const node = expression && unwrap(expression)
  if (node?.type === 'UnaryExpression') return node.operator === 'void'
  return !node || (node.type === 'Identifier' && node.name === 'undefined')
}

/** Only types can tell whether a last `switch` leaves a case out. */
function endsInSwitch({ body }: FunctionNode) {
  return body.type === 'BlockStatement' && body.body.at(-1)?.type === 'SwitchStatement'
}

export const queryFnReturns: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'A queryFn returns data or throws, on every path' },
    schema: [],
    messages: {
      nothing:
        'This queryFn can end without returning data, which fails the query. Return the data, return null if there is none, or throw.',
    },
  },

  create(context) {
    const source = context.sourceCode
    const queryFns = new Set<Node>()
    const returningNothing = new Set<Node>()
    /** For each function being walked, how many reachable paths lead to the current node. */
    const openPaths: number[] = []
    const isReachable = () => openPaths.at(-1)! > 0
    const countPath = (change: number) => void openPaths.push(openPaths.pop()! + change)

    return {
      onCodePathStart: () => void openPaths.push(0),
      onCodePathEnd: () => void openPaths.pop(),
      onCodePathSegmentStart: () => countPath(1),
      onCodePathSegmentEnd: () => countPath(-1),

      ReturnStatement(node) {
        if (isReachable() && isNothing(node.argument))
          returningNothing.add(closest(node, isFunction)!)
      },

      ':function:exit'(fn: FunctionNode) {
        const endsEmpty =
          fn.body.type === 'BlockStatement'
            ? isReachable() && !endsInSwitch(fn)
            : isNothing(fn.body)
        if (endsEmpty) returningNothing.add(fn)
      },

      ObjectExpression(options) {
        const queryFn = findProperty(options, 'queryFn')?.value
        if (!queryFn) return
        // Other libraries have a `queryFn` too, but no `queryKey` beside it.
        const isOurs =
          findProperty(options, 'queryKey') ?? libraryCall(source, parentOf(withWrappers(options)))
        if (isOurs) for (const part of partsOfQueryFn(source, queryFn)) queryFns.add(part)
      },

      'Program:exit'() {
        for (const fn of queryFns) {
          if (!isFunction(fn) || fn.generator || !returningNothing.has(fn)) continue
          const loc = { start: fn.loc!.start, end: fn.body.loc!.start }
          context.report({ loc, messageId: 'nothing' })
        }
      },
    }
  },
}
