import type { Scope, SourceCode } from 'eslint'
import { calledName, isFunction, unwrap, type Node } from './syntax.js'

/** The variable that a name means at some place in the file. */
export function variableNamed(source: SourceCode, name: string, place: Node) {
  for (let scope: Scope.Scope | null = source.getScope(place); scope; scope = scope.upper) {
    const variable = scope.set.get(name)
    if (variable) return variable
  }
  return undefined
}

export function variableOf(source: SourceCode, node: Node): Scope.Variable | undefined {
  return node.type === 'Identifier' ? variableNamed(source, node.name, node) : undefined
}

/** The two sides of a variable's declaration, if nothing else assigns to it. */
export function declarationOf(variable: Scope.Variable | undefined) {
  const definition = variable?.defs[0]
  if (definition?.type !== 'Variable' || !definition.node.init) return undefined
  if (variable!.references.some((it) => it.isWrite() && !it.init)) return undefined
  const { id, init } = definition.node
  return { name: definition.name as Node, pattern: id as Node, value: unwrap(init) }
}

/** What an expression stands for, once constants and `useCallback` are seen through. */
export function resolve(source: SourceCode, expression: Node, seen = new Set<Node>()): Node {
  const node = unwrap(expression)
  if (seen.has(node)) return node
  seen.add(node)
  if (node.type === 'CallExpression' && calledName(node) === 'useCallback' && node.arguments[0]) {
    return resolve(source, node.arguments[0], seen)
  }
  const variable = variableOf(source, node)
  const definition = variable?.defs.at(-1)
  if (definition?.type === 'FunctionName' && isFunction(definition.node)) return definition.node
  const declaration = declarationOf(variable)
  return declaration?.pattern.type === 'Identifier'
    ? resolve(source, declaration.value, seen)
    : node
}
