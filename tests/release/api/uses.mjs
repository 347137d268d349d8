// Turns a release's declaration into the statements by which an app could have used it.
import ts from 'typescript'
import { hasModifier } from './printer.mjs'

/** What the statements are written with. Assignability alone would miss a lost optional field. */
export const vocabulary = `
declare function some<Type>(): Type
declare function fits<Type>(value: Type): void
type Probe<Name> = { probe: Name }
type ProbeWithin<Bound, Name> = Bound extends object ? Bound & Probe<Name> : Bound
type Names<Type> = Type extends object ? (Type extends Function | readonly any[] ? never : keyof Type & string) : never
type Field<Type, Name> = Type extends unknown ? Type[Name & keyof Type] : never
type Lost<Then, Now> = Exclude<Names<Then>, Names<Now>>
type LostWithin<Then, Now> = { [Name in Names<Then>]: Lost<Field<Then, Name>, Field<Now, Name>> }[Names<Then>]
`.trim()

/** An app reads types of these names, so they may gain fields. It writes the others, which may widen. */
const isRead = (name) =>
  /(Result|Results|ReturnType|Context|Event|Handle|Manager|Status|Actions?|Conflict|Recording|Resource|Ref|^(Query|Mutation)State|^Recorded\w+|Mutate\w*Function)$/.test(
    name,
  )

const fits = (expected, value) => `fits<${expected}>(${value})`
const some = (type) => `some<${type}>()`
const keepsFields = (then, now) =>
  fits('never', some(`Lost<${then}, ${now}> | LostWithin<${then}, ${now}>`))
const angled = (types) => (types.length > 0 ? `<${types.join(', ')}>` : '')
const hasNoOverload = ({ symbol }) => symbol.declarations.length === 1

export class Uses {
  #checker
  #printer

  constructor(checker, printer) {
    this.#checker = checker
    this.#printer = printer
  }

  /** Statements that use `symbol`, which is exported as `name`. */
  *of(symbol, name, isValue) {
    const { declarations = [] } = symbol
    const alias = declarations.find(
      (node) => ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node),
    )
    if (alias) yield* this.#ofType(symbol, alias, name)
    for (const declaration of declarations) {
      if (ts.isClassDeclaration(declaration)) yield* this.#ofClass(declaration, name, isValue)
      if (!isValue) continue
      if (ts.isFunctionDeclaration(declaration)) yield* this.#calls(declaration, name)
      if (ts.isVariableDeclaration(declaration)) yield* this.#ofVariable(declaration, name)
    }
  }

  /** Gives each type parameter a type of its own, so that one that has moved or gone is noticed. */
  #bind({ typeParameters = [] }, outer) {
    const bindings = new Map(outer)
    const symbols = typeParameters.map(({ name }) => this.#checker.getSymbolAtLocation(name))
    // A constraint may name a parameter that comes later.
    for (const [index, { default: fallback }] of typeParameters.entries()) {
      bindings.set(symbols[index], fallback ? this.#printer.print(fallback, bindings) : 'any')
    }
    const types = typeParameters.map(({ name, constraint }, index) => {
      const bound = constraint && this.#printer.print(constraint, bindings)
      const probe = bound ? `ProbeWithin<${bound}, '${name.text}'>` : `Probe<'${name.text}'>`
      bindings.set(symbols[index], probe)
      return probe
    })
    const required = types.filter((_, index) => !typeParameters[index].default)
    return { bindings, all: angled(types), required: angled(required) }
  }

  *#ofType(symbol, declaration, name) {
    const { all, required } = this.#bind(declaration)
    for (const typeArguments of new Set([all, required])) {
      const [then, now] = [this.#printer.copyOf(symbol) + typeArguments, name + typeArguments]
      yield isRead(name.split('.').at(-1)) ? fits(then, some(now)) : fits(now, some(then))
      yield keepsFields(then, now)
    }
  }

  *#ofVariable(declaration, name) {
    const signatures = this.#checker.getTypeAtLocation(declaration).getCallSignatures()
    // Two generic function types seldom compare, but calls to them do.
    if (signatures.some(({ typeParameters }) => typeParameters)) {
      for (const signature of signatures) {
        yield* this.#calls(signature.declaration, name, { isOnly: signatures.length === 1 })
      }
      return
    }
    const declared = this.#printer.print(declaration.type ?? declaration.initializer)
    yield fits(declared === 'unique symbol' ? 'symbol' : declared, name)
  }

  *#calls(signature, callee, { outer, isOnly = hasNoOverload(signature) } = {}) {
    const isNew = ts.isConstructorDeclaration(signature)
    const { bindings, all } = this.#bind(signature, outer)
    const print = (node) => this.#printer.print(node, bindings)
    const parameters = signature.parameters.filter(({ name }) => name.text !== 'this')
    const required = parameters.filter(({ questionToken }) => !questionToken)
    const { type } = signature
    const isUsed = type && type.kind !== ts.SyntaxKind.VoidKeyword && !ts.isTypePredicateNode(type)

    for (const given of parameters.length > required.length ? [parameters, required] : [required]) {
      const list = given.map((it) => (it.dotDotDotToken ? '...' : '') + some(print(it.type)))
      const call = `${isNew ? 'new ' : ''}${callee}${all}(${list.join(', ')})`
      yield isUsed ? fits(print(type), call) : call
    }

    // `Parameters` sees only the last overload. The options of the others are exported types.
    if (!isOnly) return
    const listOf = isNew ? 'ConstructorParameters' : 'Parameters'
    for (const [index, parameter] of parameters.entries()) {
      if (parameter.dotDotDotToken) continue
      const check = keepsFields(print(parameter.type), `${listOf}<typeof callee>[${index}]`)
      yield `{ const callee = ${callee}${all}; ${check} }`
    }
  }

  *#ofClass(declaration, name, isValue) {
    const { bindings, all, required } = this.#bind(declaration)
    yield some(name + required)
    const seen = new Set()
    for (const level of this.#lineage(declaration, bindings.set('this', name + all))) {
      const members = level.members.filter((member) => !seen.has(member.name?.getText()))
      for (const member of members) {
        seen.add(member.name?.getText())
        yield* this.#ofMember(member, level.bindings, { name, typeArguments: all, isValue })
      }
    }
  }

  /** A class and then each of its bases, with the types that the class gives to their parameters. */
  *#lineage(declaration, bindings) {
    yield { members: declaration.members, bindings }
    const clause = declaration.heritageClauses?.find(
      ({ token }) => token === ts.SyntaxKind.ExtendsKeyword,
    )
    if (!clause) return
    const [{ expression, typeArguments = [] }] = clause.types
    const symbol = this.#printer.resolve(this.#checker.getSymbolAtLocation(expression))
    const base = symbol.declarations?.find(ts.isClassDeclaration)
    if (!base) return
    const inherited = new Map(bindings)
    for (const [index, parameter] of (base.typeParameters ?? []).entries()) {
      const type = this.#printer.print(typeArguments[index] ?? parameter.default, inherited)
      inherited.set(this.#checker.getSymbolAtLocation(parameter.name), type)
    }
    yield* this.#lineage(base, inherited)
  }

  *#ofMember(member, bindings, { name, typeArguments, isValue }) {
    if (hasModifier(member, 'Private') || ts.isSetAccessor(member)) return
    const type = name + typeArguments
    if (ts.isConstructorDeclaration(member)) {
      if (isValue) yield* this.#calls(member, type, { outer: bindings })
      return
    }
    if (!ts.isIdentifier(member.name)) return

    const isProtected = hasModifier(member, 'Protected')
    if (isProtected && !isValue) return
    const owner = isProtected ? 'this' : hasModifier(member, 'Static') ? name : some(type)
    const access = `${owner}.${member.name.text}`
    const statements = ts.isMethodDeclaration(member)
      ? this.#calls(member, access + (member.questionToken ? '!' : ''), { outer: bindings })
      : [this.#read(member, access, bindings)]
    for (const statement of statements) {
      yield isProtected ? `void class extends ${type} { use() { ${statement} } }` : statement
    }
  }

  #read({ type, initializer, questionToken }, access, bindings) {
    const declared = this.#printer.print(type ?? initializer, bindings)
    return fits(questionToken ? `(${declared}) | undefined` : declared, access)
  }
}
