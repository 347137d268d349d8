import type { SourceCode } from 'eslint'
import { fieldName, unwrap, type Node } from './syntax.js'
import { variableOf } from './variables.js'

// An app that ran `adopt` still imports TanStack's names.
const libraryModule =
  /^(freshet-query|react-query|@tanstack\/(query-core|[a-z]+-query(-experimental)?))(\/|$)/

export interface LibraryExport {
  name: string
  /** The framework that the module's name mentions. The core has none. */
  framework?: string
}

function importOf(source: SourceCode, node: Node) {
  const definition = variableOf(source, node)?.defs[0]
  if (definition?.type !== 'ImportBinding') return undefined
  // TypeScript's `import x = y` has no source.
  const module = String(definition.parent.source?.value)
  if (!libraryModule.test(module)) return undefined
  const framework = /\b(p?react|vue|solid|svelte|angular|lit)\b/.exec(module)?.[0]
  return { specifier: definition.node, framework }
}

/** Which of the library's exports an expression names, under whatever alias or namespace. */
export function libraryExport(source: SourceCode, expression: Node): LibraryExport | undefined {
  const node = unwrap(expression)
  if (node.type === 'MemberExpression') {
    const found = importOf(source, node.object)
    if (!found || found.specifier.type === 'ImportSpecifier') return undefined
    return { name: fieldName(node) ?? '', framework: found.framework }
  }
  const found = importOf(source, node)
  if (found?.specifier.type !== 'ImportSpecifier') return undefined
  const { imported } = found.specifier
  const name = imported.type === 'Identifier' ? imported.name : String(imported.value)
  return { name, framework: found.framework }
}

/** The library's function that this node calls, if it is such a call. */
export function libraryCall(source: SourceCode, node: Node): LibraryExport | undefined {
  return node.type === 'CallExpression' ? libraryExport(source, node.callee) : undefined
}
