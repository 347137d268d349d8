import type { Rule, SourceCode } from 'eslint'
import type { Function as FunctionNode } from 'estree'
import { libraryCall, libraryExport } from '../analysis/library.js'
import { calledName, closest, contains, descendants, isFunction } from '../analysis/syntax.js'
import { parentOf, withWrappers, type Node } from '../analysis/syntax.js'
import { variableOf } from '../analysis/variables.js'

const renderingName = /^([A-Z]|use[A-Z0-9])/

/** Whether React calls it for each render: a component, a hook or a class's `render`. */
function runsOnEachRender(source: SourceCode, fn: FunctionNode): boolean {
  if (fn.async) return false
  if ('id' in fn && fn.id) return renderingName.test(fn.id.name)
  const owner = parentOf(withWrappers(fn))
  if (owner.type === 'VariableDeclarator') {
    return owner.id.type === 'Identifier' && renderingName.test(owner.id.name)
  }
  if (owner.type === 'MethodDefinition') return source.getText(owner.key) === 'render'
  if (owner.type === 'ExportDefaultDeclaration') {
    return [...descendants(source, fn)].some(({ type }) => type.startsWith('JSX'))
  }
  return /^(memo|forwardRef|observer)$/.test(calledName(owner))
}

/** Whether the first client is kept for later renders, as in `ref.current ??= new QueryClient()`. */
function isKept(source: SourceCode, client: Node, fn: FunctionNode): boolean {
  const user = parentOf(withWrappers(client))
  if (user.type === 'LogicalExpression' || user.type === 'ConditionalExpression') {
    return isKept(source, user, fn)
  }
  if (user.type !== 'AssignmentExpression') return /^use(State|Ref)$/.test(calledName(user))
  const declared = variableOf(source, user.left)?.defs[0]?.name
  return !declared || !contains(fn, declared)
}

/** In the other frameworks a component's function runs once. */
function isForReact(source: SourceCode, framework: string | undefined) {
  if (framework) return framework.endsWith('react')
  return !source.ast.body.some(
    (it) => it.type === 'ImportDeclaration' && /\b(solid|vue|svelte)/.test(String(it.source.value)),
  )
}

export const stableClient: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'A QueryClient is not made anew in each render' },
    schema: [],
    messages: {
      inRender:
        'Each render makes a new QueryClient, with an empty cache. Make it outside the component, or with useState(() => new QueryClient()).',
    },
  },

  create(context) {
    const source = context.sourceCode
    return {
      NewExpression(node) {
        const made = libraryExport(source, node.callee)
        if (made?.name !== 'QueryClient' || !isForReact(source, made.framework)) return
        const fn = closest(node, isFunction)
        if (!fn || !runsOnEachRender(source, fn) || isKept(source, node, fn)) return
        // A server component renders once, and ought to have a client of its own.
        const isOnServer = [...descendants(source, fn)].some(
          (it) => libraryCall(source, it)?.name === 'dehydrate',
        )
        if (!isOnServer) context.report({ node, messageId: 'inRender' })
      },
    }
  },
}
