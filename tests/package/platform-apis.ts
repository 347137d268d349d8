// Finds the platform's APIs in source files. It goes by types, since `x.at(0)` or `x.reason` says
// nothing by itself, and looks each one up in MDN's compatibility data.
import { createRequire } from 'node:module'
import { relative } from 'node:path'
import ts from 'typescript'
import { root } from '../../scripts/lib/run.mjs'

const { api, javascript } = createRequire(import.meta.url)('@mdn/browser-compat-data')
const interfaces = { ...api, ...javascript.builtins }

export interface ApiUse {
  /** Such as `Array.at` or `structuredClone`. */
  name: string
  place: string
  /** The first version of a browser that has it, or `Infinity`. */
  since(browser: string): number
}

function lookUp(owners: string[], member: string) {
  for (const owner of owners) {
    const entry = interfaces[owner]?.[member] ?? interfaces[owner]?.[`${member}_static`]
    if (entry?.__compat) return { name: `${owner}.${member}`, entry }
  }
}

/** MDN lists a member under its interface, where TypeScript may have a mixin or a constructor. */
function ownersOf(declaration: ts.Node, receiver: ts.Type | undefined): string[] {
  const { parent } = declaration
  const holder = ts.isTypeLiteralNode(parent) ? parent.parent : parent
  const names = [(holder as ts.NamedDeclaration).name?.getText(), receiver?.getSymbol()?.name]
  return names.flatMap((name) => name?.replace(/^Readonly|Constructor$/g, '') ?? [])
}

function firstVersion(support): number {
  const versions = [support]
    .flat()
    .filter((it) => it.version_added && !it.flags && !it.prefix && !it.alternative_name)
    .map((it) => parseFloat(it.version_added.replace('≤', '')) || Infinity)
  return Math.min(...versions)
}

export function platformApisIn(files: string[]): ApiUse[] {
  const { config } = ts.readConfigFile(`${root}/tsconfig.json`, ts.sys.readFile)
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root)
  // Node's declarations would stand in front of the browser's.
  const program = ts.createProgram(files, { ...options, types: [], rootDir: undefined })
  const checker = program.getTypeChecker()

  function apiOf(node: ts.Identifier) {
    const { parent } = node
    const isMember = ts.isPropertyAccessExpression(parent) && parent.name === node
    const isUnpacked = ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent)
    const holder = isMember ? parent.expression : isUnpacked ? parent.parent : undefined
    const receiver = holder && checker.getTypeAtLocation(holder).getNonNullableType()
    const symbol = isUnpacked ? receiver!.getProperty(node.text) : checker.getSymbolAtLocation(node)
    const declaration = symbol?.declarations?.find((it) =>
      program.isSourceFileDefaultLibrary(it.getSourceFile()),
    )
    if (!declaration) return undefined
    if (ts.isTypeElement(declaration)) return lookUp(ownersOf(declaration, receiver), node.text)
    const entry = interfaces[node.text] ?? api.Window[node.text]
    return entry?.__compat && { name: node.text, entry }
  }

  const uses: ApiUse[] = []
  function visit(node: ts.Node) {
    if (ts.isTypeNode(node) || ts.isInterfaceDeclaration(node)) return
    const found = ts.isIdentifier(node) && apiOf(node)
    if (found) {
      const file = node.getSourceFile()
      const { line } = file.getLineAndCharacterOfPosition(node.getStart())
      uses.push({
        name: found.name,
        place: `${relative(root, file.fileName).replaceAll('\\', '/')}:${line + 1}`,
        since: (browser) => firstVersion(found.entry.__compat.support[browser]),
      })
    }
    node.forEachChild(visit)
  }
  for (const file of files) visit(program.getSourceFile(file)!)
  return uses
}
