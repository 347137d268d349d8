// Prints parts of a release's declarations so that they compile against another build. A name that
// the release exported then means that build's type, as it does in an app. Other names are copied.
import ts from 'typescript'

const withoutComments = (text) => text.replace(/\/\*\*[^]*?\*\/|\/\/ .*/g, '').replace(/\s+/g, ' ')

/** Where an identifier comes from, if that is another package. A namespace has no `name`. */
function importOf(identifier) {
  const imports = identifier.getSourceFile().statements.filter(ts.isImportDeclaration)
  for (const { moduleSpecifier, importClause } of imports) {
    const bindings = importClause?.namedBindings
    if (!bindings || moduleSpecifier.text.startsWith('.')) continue
    const found = (bindings.elements ?? [bindings]).find(
      ({ name }) => name.text === identifier.text,
    )
    if (!found) continue
    const name = bindings.elements && (found.propertyName ?? found.name).text
    return { from: moduleSpecifier.text, name }
  }
}

export class Printer {
  #checker
  #publicNames
  #namespaces = new Map()
  #copyNames = new Map()
  #copies = []

  /** `publicNames` maps each exported symbol to its first `{ entry, name }`. */
  constructor(checker, publicNames) {
    this.#checker = checker
    this.#publicNames = publicNames
  }

  /** The imports and copies that the printed text refers to. */
  get prelude() {
    const imports = [...this.#namespaces].map(
      ([from, name]) => `import * as ${name} from '${from}'`,
    )
    return [...imports, ...this.#copies]
  }

  namespaceOf(specifier) {
    this.#namespaces.set(specifier, specifier.replace(/\W/g, '_'))
    return this.#namespaces.get(specifier)
  }

  resolve(symbol) {
    return symbol.flags & ts.SymbolFlags.Alias ? this.#checker.getAliasedSymbol(symbol) : symbol
  }

  /** The text of `node`. `bindings` maps type parameters, and `'this'`, to the text for them. */
  print(node, bindings = new Map()) {
    const replacement = this.#replace(node, bindings)
    if (replacement) return replacement
    const { text } = node.getSourceFile()
    let printed = ''
    let from = node.getStart()
    node.forEachChild((child) => {
      printed += text.slice(from, child.getStart()) + this.print(child, bindings)
      from = child.end
    })
    return withoutComments(printed + text.slice(from, node.end))
  }

  /** The name of a copy of the release's own definition of `symbol`. */
  copyOf(symbol) {
    if (this.#copyNames.has(symbol)) return this.#copyNames.get(symbol)
    const name = `Released${this.#copyNames.size}_${symbol.name}`
    this.#copyNames.set(symbol, name)
    for (const declaration of symbol.declarations) this.#copies.push(this.#copy(declaration, name))
    return name
  }

  #copy(declaration, name) {
    const print = (nodes = []) => nodes.map((node) => this.print(node))
    const parameters = print(declaration.typeParameters).join(', ')
    const head = parameters ? `${name}<${parameters}>` : name
    if (ts.isTypeAliasDeclaration(declaration)) {
      return `type ${head} = ${this.print(declaration.type)}`
    }
    if (ts.isVariableDeclaration(declaration)) {
      return `declare const ${name}: ${this.print(declaration.type ?? declaration.initializer)}`
    }
    if (ts.isFunctionDeclaration(declaration)) {
      const list = print(declaration.parameters).join(', ')
      return `declare function ${head}(${list}): ${this.print(declaration.type)}`
    }
    // A class becomes an interface, since its private members would make it match nothing else.
    const members = print(declaration.members.filter(isPublicMember))
    const bases = print(declaration.heritageClauses?.flatMap((clause) => clause.types)).join(', ')
    const body = members.join(' ').replaceAll('abstract ', '')
    return `interface ${head} ${bases && `extends ${bases}`} { ${body} }`
  }

  #replace(node, bindings) {
    if (node.kind === ts.SyntaxKind.ThisType) return bindings.get('this')
    if (ts.isImportTypeNode(node) && node.argument.literal.text.startsWith('.')) {
      const name = this.#nameOf(this.#checker.getSymbolAtLocation(node.qualifier))
      const typeArguments = node.typeArguments?.map((type) => this.print(type, bindings))
      return `${node.isTypeOf ? 'typeof ' : ''}${name}${typeArguments ? `<${typeArguments}>` : ''}`
    }
    if (ts.isQualifiedName(node) || ts.isPropertyAccessExpression(node)) {
      // A member of a namespace that was imported from within the package.
      const symbol = this.#checker.getSymbolAtLocation(node)
      const isOurs = symbol && this.#publicNames.has(this.resolve(symbol))
      return isOurs ? this.#nameOf(symbol) : undefined
    }
    if (!ts.isIdentifier(node)) return undefined
    const { parent } = node
    if (parent.name === node || parent.right === node || parent.qualifier === node) return undefined
    const symbol = this.#checker.getSymbolAtLocation(node)
    if (bindings.has(symbol)) return `(${bindings.get(symbol)})`
    const imported = importOf(node)
    if (imported) return [this.namespaceOf(imported.from), imported.name].filter(Boolean).join('.')
    if (symbol && this.#needsReleasedFields(node, symbol)) return this.copyOf(this.resolve(symbol))
    return symbol && this.#nameOf(symbol)
  }

  /** As a base, or in `Private<Public>`, today's interface would add fields that the release lacked. */
  #needsReleasedFields({ parent }, symbol) {
    const [declaration] = this.resolve(symbol).declarations ?? []
    if (!isOurs(declaration) || !ts.isInterfaceDeclaration(declaration)) return false
    const outer = parent.parent
    if (ts.isHeritageClause(outer)) return true
    if (!ts.isTypeReferenceNode(parent) || !ts.isTypeReferenceNode(outer)) return false
    const mapper = this.resolve(this.#checker.getSymbolAtLocation(outer.typeName))
    return isOurs(mapper.declarations?.[0]) && !this.#publicNames.has(mapper)
  }

  #nameOf(found) {
    const symbol = this.resolve(found)
    const exported = this.#publicNames.get(symbol)
    if (exported) return `${this.namespaceOf(exported.entry)}.${exported.name}`
    return isTopLevelInModule(symbol.declarations?.[0]) ? this.copyOf(symbol) : undefined
  }
}

function isTopLevelInModule(declaration) {
  if (!declaration) return false
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration
  return ts.isSourceFile(statement.parent) && ts.isExternalModule(statement.parent)
}

const isOurs = (declaration) =>
  isTopLevelInModule(declaration) &&
  !declaration.getSourceFile().fileName.includes('/node_modules/')

export const hasModifier = (node, name) =>
  (ts.getCombinedModifierFlags(node) & ts.ModifierFlags[name]) !== 0

const isPublicMember = (member) =>
  !ts.isConstructorDeclaration(member) &&
  !(member.name && ts.isPrivateIdentifier(member.name)) &&
  !['Private', 'Protected', 'Static'].some((modifier) => hasModifier(member, modifier))
