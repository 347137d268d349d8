import type { Rule, SourceCode } from 'eslint'
import type * as ESTree from 'estree'

export type Node = ESTree.Node

/** Nodes that only wrap an expression, such as `x as const`, `x!` and the whole of `x?.y`. */
const wrapperTypes = new Set([
  'ChainExpression',
  'TSAsExpression',
  'TSNonNullExpression',
  'TSSatisfiesExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
])

export const parentOf = (node: Node) => (node as Rule.Node).parent as Node

export function unwrap(node: Node): Node {
  return wrapperTypes.has(node.type) ? unwrap((node as ESTree.ChainExpression).expression) : node
}

/** The node with all that wraps it, so that its parent is what uses the value. */
export function withWrappers(node: Node): Node {
  return wrapperTypes.has(parentOf(node).type) ? withWrappers(parentOf(node)) : node
}

export function isFunction(node: Node): node is ESTree.Function {
  return /^(ArrowFunctionExpression|FunctionExpression|FunctionDeclaration)$/.test(node.type)
}

export function closest<Found extends Node>(
  node: Node,
  isWanted: (ancestor: Node) => ancestor is Found,
): Found | undefined {
  const parent = parentOf(node)
  if (!parent) return undefined
  return isWanted(parent) ? parent : closest(parent, isWanted)
}

export function contains(outer: Node, inner: Node): boolean {
  return outer.range![0] <= inner.range![0] && inner.range![1] <= outer.range![1]
}

/** The node and all below it, in the order of the text. */
export function* descendants(source: SourceCode, node: Node): Generator<Node> {
  yield node
  for (const key of source.visitorKeys[node.type] ?? []) {
    const children = [node[key as keyof Node]].flat() as (Node | null | undefined)[]
    for (const child of children) if (child) yield* descendants(source, child)
  }
}

/** The name in `x.name`, `x['name']` or `{ name: x }`, unless it is computed. */
export function fieldName(node: ESTree.MemberExpression | ESTree.Property): string | undefined {
  const key = node.type === 'Property' ? node.key : node.property
  if (key.type === 'Literal') return String(key.value)
  return key.type === 'Identifier' && !node.computed ? key.name : undefined
}

export function findProperty(object: Node | undefined, name: string): ESTree.Property | undefined {
  if (object?.type !== 'ObjectExpression') return undefined
  return object.properties.findLast(
    (it): it is ESTree.Property => it.type === 'Property' && fieldName(it) === name,
  )
}

/** `useMemo` for a call of `useMemo` or of `React.useMemo`. Empty for whatever is no such call. */
export function calledName(node: Node): string {
  if (node.type !== 'CallExpression') return ''
  const callee = unwrap(node.callee)
  if (callee.type === 'MemberExpression') return fieldName(callee) ?? ''
  return callee.type === 'Identifier' ? callee.name : ''
}

/** Whether the value of this node is called. */
export function isCalled(node: Node): boolean {
  const whole = withWrappers(node)
  const user = parentOf(whole)
  if (user.type === 'TaggedTemplateExpression') return user.tag === whole
  return (user.type === 'CallExpression' || user.type === 'NewExpression') && user.callee === whole
}
