import type { SourceCode } from 'eslint'
import { libraryCall, libraryExport } from './library.js'
import { findProperty, isFunction, unwrap, type Node } from './syntax.js'
import { resolve } from './variables.js'

/** The first argument of `debounced(fn)` or of `limit(fn)`, or the `fetchPage` of `parallelPages`. */
function wrappedFunction(source: SourceCode, node: Node): Node | undefined {
  if (node.type !== 'CallExpression' || !node.arguments[0]) return undefined
  const name = libraryCall(source, node)?.name
  if (name === 'parallelPages') {
    return findProperty(resolve(source, node.arguments[0]), 'fetchPage')?.value
  }
  const isLimit = libraryCall(source, resolve(source, node.callee))?.name === 'limited'
  // A limit is usually made in another file, and only its shape gives it away.
  const looksLikeLimit =
    node.arguments[1] && findProperty(unwrap(node.arguments[1]), 'priority') !== undefined
  return name === 'debounced' || isLimit || looksLikeLimit ? node.arguments[0] : undefined
}

/**
 * Takes a `queryFn` apart into the functions that may run, the conditions that choose among them,
 * and whatever cannot be seen into. A wrapper's own options decide nothing about the data.
 */
export function partsOfQueryFn(
  source: SourceCode,
  expression: Node,
  seen = new Set<Node>(),
): Node[] {
  const node = resolve(source, expression)
  if (seen.has(node)) return []
  seen.add(node)
  if (isFunction(node)) return [node]
  const partsOf = (part: Node) => partsOfQueryFn(source, part, seen)

  if (node.type === 'ConditionalExpression') {
    const branches = [node.consequent, node.alternate].filter((it) => !isSkip(source, it))
    // A condition that only decides whether to fetch is like `enabled`.
    return [...(branches.length > 1 ? [node.test] : []), ...branches.flatMap(partsOf)]
  }
  const wrapped = wrappedFunction(source, node)
  if (wrapped) return partsOf(wrapped)
  return node.type === 'CallExpression' ? [node] : []
}

function isSkip(source: SourceCode, node: Node) {
  if (node.type === 'Identifier' && /^(skipToken|undefined)$/.test(node.name)) return true
  return libraryExport(source, node)?.name === 'skipToken'
}
