import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { brokenUses } from './check.mjs'
import { Printer } from './printer.mjs'
import { Uses, vocabulary } from './uses.mjs'

const isTypeOnly = (checker, module, name) =>
  !checker.getPropertyOfType(checker.getTypeOfSymbol(module), name)

function entriesOf(folder) {
  const { name, exports } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  return Object.entries(exports)
    .filter(([, target]) => typeof target === 'object')
    .map(([path, target]) => ({
      entry: name + path.slice(1),
      file: join(folder, (target.import ?? target).types),
    }))
}

function writeProgram(entries) {
  const options = { module: ts.ModuleKind.Preserve, allowArbitraryExtensions: true, types: [] }
  const program = ts.createProgram(
    entries.map(({ file }) => file),
    { ...options, target: ts.ScriptTarget.ESNext },
  )
  const checker = program.getTypeChecker()
  const publicNames = new Map()
  const printer = new Printer(checker, publicNames)
  const uses = new Uses(checker, printer)

  const exported = entries.flatMap(({ entry, file }) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file))
    return checker.getExportsOfModule(module).map((symbol) => ({
      entry,
      name: symbol.name,
      symbol: printer.resolve(symbol),
      isValue: !isTypeOnly(checker, module, symbol.name),
    }))
  })
  for (const it of exported) if (!publicNames.has(it.symbol)) publicNames.set(it.symbol, it)

  const nameOf = ({ entry, name }) => `${printer.namespaceOf(entry)}.${name}`
  function* usesOf(it) {
    const first = publicNames.get(it.symbol)
    yield `export type { ${it.name} as ${printer.namespaceOf(it.entry)}_${it.name} } from '${it.entry}'`
    if (it.isValue) yield `fits<typeof ${nameOf(first)}>(${nameOf(it)})`
    if (it === first) yield* uses.of(it.symbol, nameOf(it), it.isValue)
  }

  const lines = exported.flatMap((it) =>
    [...usesOf(it)].map((statement) => `;${statement} // ${it.entry}: ${it.name}`),
  )
  return [...printer.prelude, vocabulary, ...lines].join('\n')
}

/** Leaves out what the release does not allow either, such as an overload that no call reaches. */
function keepAllowed(program, dialect, folder) {
  const refused = brokenUses(program, dialect, folder)
  for (const { name, message } of refused) console.log(`Left out a use of ${name}. ${message}`)
  const isAllowed = (line) => !refused.some(({ statement }) => line.startsWith(statement))
  return program.split('\n').filter(isAllowed).join('\n')
}

/**
 * Programs that use everything that the build in `folder` declares, one for each dialect, since an
 * app has only one major of Solid. Each statement is a line, and ends with the export that it uses.
 */
export function recordApi(folder) {
  const entries = entriesOf(folder)
  const [core] = entries
  const isSolidOne = ({ entry }) => entry.includes('/solid-v1')
  const record = (dialect, chosen) => keepAllowed(writeProgram(chosen), dialect, folder)
  return {
    react: record(
      'react',
      entries.filter((entry) => !isSolidOne(entry)),
    ),
    'solid-v1': record('solid-v1', [core, ...entries.filter(isSolidOne)]),
  }
}
