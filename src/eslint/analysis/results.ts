import type { SourceCode } from 'eslint'
import type { CallExpression, Function as FunctionNode } from 'estree'
import { libraryCall, type LibraryExport } from './library.js'
import { findProperty, isFunction, parentOf, type Node } from './syntax.js'
import { declarationOf, resolve, variableOf } from './variables.js'

const resultHook = /^(use|create)((Suspense)?(Infinite|Paginated)?Query|Mutation|Draft)$/
const listHook = /^(use|create)(Suspense)?Queries$/

/** Where a result comes from. */
export interface ResultOrigin extends LibraryExport {
  /** The hook's first argument. */
  options?: Node
  /** Whether this is the whole array that `useQueries` returns. */
  isList: boolean
}

function onlyResultOf({ body }: FunctionNode): Node | null | undefined {
  if (body.type !== 'BlockStatement') return body
  const last = body.body.at(-1)
  return last?.type === 'ReturnStatement' ? last.argument : undefined
}

function originOfCall(source: SourceCode, call: CallExpression, seen: Set<Node>) {
  const hook = libraryCall(source, call)
  if (!hook) {
    // The app's own hook, if it is in this file and hands the result on.
    const ownHook = resolve(source, call.callee)
    const returned = isFunction(ownHook) && onlyResultOf(ownHook)
    return returned ? resultOrigin(source, returned, seen) : undefined
  }
  const options = call.arguments[0] && resolve(source, call.arguments[0])
  const isList = listHook.test(hook.name) && !findProperty(options, 'combine')
  return isList || resultHook.test(hook.name) ? { ...hook, options, isList } : undefined
}

/** The hook whose result an expression is, if it is one. */
export function resultOrigin(
  source: SourceCode,
  expression: Node,
  seen = new Set<Node>(),
): ResultOrigin | undefined {
  const node = resolve(source, expression)
  if (seen.has(node)) return undefined
  seen.add(node)
  if (node.type === 'CallExpression') return originOfCall(source, node, seen)

  const declaration = declarationOf(variableOf(source, node))
  if (declaration?.pattern.type !== 'ArrayPattern') return undefined
  if (parentOf(declaration.name) !== declaration.pattern) return undefined
  const list = resultOrigin(source, declaration.value, seen)
  return list?.isList ? { ...list, isList: false } : undefined
}
