// Where the value of a variable comes from.
import type { Scope, SourceCode } from 'eslint'
import { readingsIn, type Reading } from './readings.js'
import { calledName, descendants, fieldName, parentOf, unwrap, type Node } from './syntax.js'
import { declarationOf } from './variables.js'

/** Calls whose result changes by itself, whatever their arguments. */
const stateMaker =
  /^(use(?!Memo$|Callback$)[A-Z].*|\$state|\$props|raw|ref|shallowRef|reactive|define(Props|Model)|create(Signal|Store)|signal|inject)$/

/** The fields that lead from a pattern to one of its names: `['a', 'b']` in `{ a: { b } }`. */
function pathInPattern(node: Node, pattern: Node): string[] | undefined {
  if (node === pattern) return []
  const parent = parentOf(node)
  if (parent.type === 'AssignmentPattern') return pathInPattern(parent, pattern)
  const field = parent.type === 'Property' && fieldName(parent)
  const above = field ? pathInPattern(parentOf(parent), pattern) : undefined
  return field && above ? [...above, field] : undefined
}

/** Whether it is a variable with known fields after it, and nothing more. */
function isPlainAccess(expression: Node): boolean {
  const node = unwrap(expression)
  if (node.type !== 'MemberExpression') return node.type === 'Identifier'
  return fieldName(node) !== undefined && isPlainAccess(node.object)
}

/** After `const { page } = props`, a reading of `page` is one of `props.page`. */
export function withoutAlias(source: SourceCode, reading: Reading): Reading {
  const declaration = declarationOf(reading.variable)
  if (!declaration || !isPlainAccess(declaration.value)) return reading
  const fields = pathInPattern(declaration.name, declaration.pattern)
  const [origin] = readingsIn(source, declaration.value)
  // Following only earlier names keeps `const a = b, b = a` from looping.
  const isEarlier =
    origin?.variable && origin.variable.identifiers[0]!.range![0] < declaration.name.range![0]
  if (!fields || !isEarlier) return reading
  return withoutAlias(source, { ...origin, path: [...origin.path, ...fields, ...reading.path] })
}

/** The expression that a variable is worked out from, unless it also holds state. */
export function formulaOf(
  source: SourceCode,
  variable: Scope.Variable | undefined,
): Node | undefined {
  const declaration = declarationOf(variable)
  if (!declaration || isPlainAccess(declaration.value)) return undefined
  const nodes = [...descendants(source, declaration.value)]
  return nodes.some((node) => stateMaker.test(calledName(node))) ? undefined : declaration.value
}

/** Whether it reads the time or a random number. In a key, that would fetch again in each render. */
export function isVolatile(source: SourceCode, formula: Node, seen = new Set<Node>()): boolean {
  if (seen.has(formula)) return false
  seen.add(formula)
  const isChanging = (node: Node) =>
    /^(now|random|randomUUID)$/.test(calledName(node)) ||
    ((node.type === 'NewExpression' || node.type === 'CallExpression') &&
      node.arguments.length === 0 &&
      /^(Date|dayjs|moment)$/.test(source.getText(node.callee)))
  if ([...descendants(source, formula)].some(isChanging)) return true
  return readingsIn(source, formula).some(({ variable }) => {
    const earlier = formulaOf(source, variable)
    return earlier !== undefined && isVolatile(source, earlier, seen)
  })
}

/** For `rest` in `const { a, ...rest } = props`: `props`, and the fields that `rest` lacks. */
export function restOrigin(source: SourceCode, { variable, path }: Reading) {
  const declaration = declarationOf(variable)
  if (declaration?.pattern.type !== 'ObjectPattern' || path.length > 0) return undefined
  const { name, pattern, value } = declaration
  const [whole] = isPlainAccess(value) ? readingsIn(source, value) : []
  if (
    !whole ||
    parentOf(name) !== pattern.properties.at(-1) ||
    parentOf(name).type !== 'RestElement'
  )
    return undefined
  const except = pattern.properties.flatMap((it) => (it.type === 'Property' && fieldName(it)) || [])
  return { ...withoutAlias(source, whole), except }
}
