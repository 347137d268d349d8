// Tells the data that a query depends on from the tools that it fetches with. Without types, the
// evidence is how a variable is made, named and used.
import type { Rule, Scope } from 'eslint'
import { accessFrom, type Reading } from './readings.js'
import { calledName, contains, parentOf, withWrappers, type Node } from './syntax.js'
import { declarationOf } from './variables.js'

interface Annotated {
  typeAnnotation?: { typeAnnotation: { type: string; params: unknown[] } }
}

const valueTypes = [String, Number, Array, Date]
/** Methods of plain values, less those that an API client is as likely to have. */
const valueMethods = new Set(valueTypes.flatMap((it) => Object.getOwnPropertyNames(it.prototype)))
for (const name of ['find', 'search', 'push', 'link']) valueMethods.delete(name)

const toolName = /(^config|client|api|service|provider|controller|signal|fetch|fetcher|fn)$/i
const wellKnownTool =
  /^(axios|ky|http|db|prisma|supabase|firestore|trpc|sdk|socket|logger|router|navigate|dispatch|req|res)$|^axios[A-Z]/
const callbackName = /^(on|set|get|handle)[A-Z]/

export const isToolCall = ({ method }: Reading) => method !== undefined && !valueMethods.has(method)

/** The name of the function whose result the variable was declared from. */
export function makerOf(variable: Scope.Variable | undefined): string {
  const declaration = declarationOf(variable)
  return declaration ? calledName(declaration.value) : ''
}

/** Whether it is a signal that is read by calling it, as in Solid and Angular. */
export function isAccessor({ variable, name }: Reading): boolean {
  const isMadeAsSignal = /^(createSignal|createMemo|signal|computed)$/.test(makerOf(variable))
  return isMadeAsSignal && !/^(on|set)[A-Z]/.test(name)
}

/** A function that is only passed along here may be called somewhere else in the file. */
function isCalledAnywhere({ variable, path }: Reading) {
  return variable?.references.some(({ identifier }) => {
    const { path: owner, method } = accessFrom(identifier as Node)
    return method !== undefined && (method ? [...owner, method] : owner).join() === path.join()
  })
}

/** Whether it is a promise's callback, or is typed as a function. One without parameters may be a getter. */
function isKnownFunction({ node, variable, path }: Reading) {
  const use = path.reduce((it) => withWrappers(parentOf(it)), withWrappers(node))
  if (/^(then|catch|finally)$/.test(calledName(parentOf(use)))) return true
  const declared = variable?.identifiers[0] as Annotated | undefined
  const type = declared?.typeAnnotation?.typeAnnotation
  return type?.type === 'TSFunctionType' && type.params.length > 0
}

function isTool(reading: Reading) {
  const { name, path, method, variable } = reading
  if (method === '' && isAccessor(reading)) return false
  const lastName = path.at(-1) ?? name
  return (
    isToolCall(reading) ||
    isCalledAnywhere(reading) ||
    path[0] === 'current' ||
    isKnownFunction(reading) ||
    toolName.test(lastName) ||
    wellKnownTool.test(lastName) ||
    callbackName.test(lastName) ||
    (name === 't' && /^use(Translations?|I18n)$/.test(makerOf(variable))) ||
    /^(useRef|useQueryClient)$/.test(makerOf(variable))
  )
}

/** Whether each render, or each call of the function around it, has a variable of its own. */
export function isLocal({ filename }: Rule.RuleContext, variable: Scope.Variable): boolean {
  const { type } = variable.defs[0]!
  if (type !== 'Variable' && type !== 'Parameter' && type !== 'FunctionName') return false
  // The top of a single-file component runs for each instance.
  const isComponentFile = /\.(vue|svelte)$/.test(filename)
  return isComponentFile || variable.scope.variableScope.block.type !== 'Program'
}

/** Whether a reading, made in `region`, is of data that may differ from one use to the next. */
export function isInput(context: Rule.RuleContext, reading: Reading, region: Node): boolean {
  const { variable } = reading
  if (variable && !isLocal(context, variable)) return false
  // What the function itself assigns to, such as a count of attempts, is its own state.
  const isOwnState = variable?.references.some(
    (it) => it.isWrite() && contains(region, it.identifier as Node),
  )
  return !isOwnState && !isTool(reading)
}
