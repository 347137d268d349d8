import type { Scope, SourceCode } from 'eslint'
import type { ClassBody, MemberExpression } from 'estree'
import { calledName, closest, contains, descendants, fieldName, isCalled } from './syntax.js'
import { parentOf, unwrap, withWrappers, type Node } from './syntax.js'
import { variableOf } from './variables.js'

/** A use of something from outside an expression, such as `filters.page`. */
export interface Reading {
  /** `filters`. An Angular signal, as in `this.page()`, has no variable. */
  name: string
  variable?: Scope.Variable
  /** `['page']`. A method that is called is left out. */
  path: string[]
  /** The method that is called on it, or `''` if it is itself called. */
  method?: string
  node: Node
}

/** Follows `.a.b` from a node, as far as the names are known. */
export function accessFrom(start: Node): Pick<Reading, 'path' | 'method'> {
  const path: string[] = []
  for (let node = start; ;) {
    if (isCalled(node)) {
      const method = path.pop() ?? ''
      return { path, method }
    }
    const whole = withWrappers(node)
    const user = parentOf(whole)
    const field = user.type === 'MemberExpression' && user.object === whole && fieldName(user)
    if (!field) return { path }
    path.push(field)
    node = user
  }
}

function isValueRead(variable: Scope.Variable, node: Node) {
  const reference = variable.references.find((it) => it.identifier === node)
  // Type annotations name variables too, as in `typeof filters`.
  const isInType = /^TS(TypeQuery|QualifiedName|TypeReference)$/.test(parentOf(node).type)
  return reference?.isReadOnly() && !isInType
}

const isClassBody = (node: Node): node is ClassBody => node.type === 'ClassBody'

function isSignalField(source: SourceCode, { object, property }: MemberExpression) {
  if (object.type !== 'ThisExpression') return false
  return closest(object, isClassBody)?.body.some(
    (member) =>
      member.type === 'PropertyDefinition' &&
      source.getText(member.key) === source.getText(property) &&
      member.value &&
      /^(signal|computed|linkedSignal|toSignal|input|model|required)$/.test(
        calledName(unwrap(member.value)),
      ),
  )
}

/** All that an expression or a function reads from around it. */
export function readingsIn(source: SourceCode, region: Node): Reading[] {
  return [...descendants(source, region)].flatMap((node): Reading[] => {
    if (node.type === 'MemberExpression' && isCalled(node) && isSignalField(source, node)) {
      const name = `${source.getText(node)}()`
      return [{ name, ...accessFrom(parentOf(withWrappers(node))), node }]
    }
    const variable = variableOf(source, node)
    const declared = variable?.defs[0]?.name
    if (!declared || contains(region, declared) || !isValueRead(variable, node)) return []
    return [{ name: variable.name, variable, ...accessFrom(node), node }]
  })
}
