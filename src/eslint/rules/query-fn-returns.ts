import type { Rule } from 'eslint'
import type { Function as FunctionNode } from 'estree'
import { libraryCall } from '../analysis/library.js'
import { partsOfQueryFn } from '../analysis/query-functions.js'
import { calledName, closest, findProperty, isFunction, parentOf } from '../analysis/syntax.js'
import { unwrap, withWrappers, type Node } from '../analysis/syntax.js'

function isNothing(node: Node): boolean {
  if (node.type === 'UnaryExpression') return node.operator === 'void'
  return node.type === 'Identifier' && node.name === 'undefined'
}

/** Whether only a `switch` with no `default` leads past it. Only types can tell if a case is left out. */
function endsInOpenSwitch(node: Node | undefined): boolean {
  if (node?.type === 'BlockStatement') return endsInOpenSwitch(node.body.at(-1))
  if (node?.type === 'SwitchStatement') return node.cases.every((it) => it.test)
  if (node?.type !== 'TryStatement') return false
  const afterError = node.handler ? node.handler.body.body.at(-1)?.type : 'ThrowStatement'
  return endsInOpenSwitch(node.block) && /^(Throw|Return)Statement$/.test(afterError ?? '')
}

/** The expressions and callbacks that may give a returned value, as in `get().then(a).catch(b)`. */
function sourcesOf(expression: Node): Node[] {
  const node = unwrap(expression)
  if (node.type === 'AwaitExpression') return sourcesOf(node.argument)
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].flatMap(sourcesOf)
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') {
    return isFunction(node) ? [] : [node]
  }
  const step = calledName(node)
  const callbacks = node.arguments.filter(isFunction)
  if (step === 'then') return callbacks
  if (step === 'catch') return [...sourcesOf(node.callee.object), ...callbacks]
  return step === 'finally' ? sourcesOf(node.callee.object) : []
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

    // A callback has been walked by the time that the `return` around it is left.
    function noteReturn(fn: Node, value: Node | null | undefined) {
      const isEmpty =
        !value || sourcesOf(value).some((it) => isNothing(it) || returningNothing.has(it))
      if (isEmpty) returningNothing.add(fn)
    }

    return {
      onCodePathStart: () => void openPaths.push(0),
      onCodePathEnd: () => void openPaths.pop(),
      onCodePathSegmentStart: () => countPath(1),
      onCodePathSegmentEnd: () => countPath(-1),

      'ReturnStatement:exit'(node) {
        if (isReachable()) noteReturn(closest(node, isFunction)!, node.argument)
      },

      ':function:exit'(fn: FunctionNode) {
        if (fn.body.type !== 'BlockStatement') noteReturn(fn, fn.body)
        else if (isReachable() && !endsInOpenSwitch(fn.body)) returningNothing.add(fn)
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
