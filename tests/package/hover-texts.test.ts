// What an editor shows on a field, asked of TypeScript's language service on the built declarations.
import { readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import ts from 'typescript'
import { beforeAll, expect, test } from 'vitest'
import { root } from '../../scripts/lib/run.mjs'
import { packageEntries } from '../../scripts/lib/type-check.mjs'

const given = `
  const plain = { queryKey: ['notes'], queryFn: async () => ['a note'] }
  const paged = { ...plain, initialPageParam: 0, getNextPageParam: () => 1 }
  const write = { mutationFn: async (note: string) => note }
  declare const host: any`
const calls = (prefix, wrap, suffix = '') => [
  `${prefix}Query${suffix}(${wrap}plain)`,
  `${prefix}InfiniteQuery${suffix}(${wrap}paged)`,
  `${prefix}Mutation${suffix}(${wrap}write)`,
  `${prefix}Draft${suffix}(${wrap}plain)`,
]
const hooks = {
  react: [...calls('use', ''), 'useSuspenseQuery(plain)', 'useQueries({ queries: [plain] })[0]'],
  preact: calls('use', ''),
  vue: calls('use', ''),
  solid: calls('use', '() => '),
  'solid-v1': calls('use', '() => '),
  svelte: calls('create', '() => '),
  angular: calls('inject', '() => '),
  lit: calls('create', 'host, ', 'Controller').map((call) => `${call}.current`),
}

// Inside the package, so that it can import the package by name.
const probe = join(root, 'hover-probe.ts').replaceAll('\\', '/')
let probeText = ''
const entries = packageEntries().filter(({ name }) => !/\/(extend|eslint)$/.test(name))
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => ({
    strict: true,
    module: ts.ModuleKind.Preserve,
    target: ts.ScriptTarget.ES2022,
    types: [],
  }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [probe, ...entries.map(({ types }) => types)],
  getScriptVersion: (file) => (file === probe ? probeText : ''),
  getScriptSnapshot: (file) =>
    ts.ScriptSnapshot.fromString(file === probe ? probeText : readFileSync(file, 'utf8')),
})

const isPublicName = ({ name }) => /^[a-z]/i.test(name)
const cases = Object.entries(hooks).flatMap(([adapter, expressions]) =>
  expressions.map((expression) => ({ adapter, expression })),
)
const withDefaults = {
  useQuery: `enabled staleTime gcTime retry retryDelay networkMode refetchInterval refetchOnMount
    refetchIntervalInBackground refetchOnWindowFocus refetchOnReconnect retryOnMount throwOnError
    notifyOnChangeProps structuralSharing initialDataUpdatedAt queryKeyHashFn maxPages subscribed`,
  useMutation: 'retry retryDelay networkMode gcTime scope durable throwOnError',
  'useQueryClient().invalidateQueries': 'exact type refetchType',
}

// All cases share one file, since each change of it starts the type checker afresh.
beforeAll(() => {
  const alias = (adapter) => adapter.replace('-', '_')
  probeText = [
    ...Object.keys(hooks).map((name) => `import * as ${alias(name)} from 'freshet-query/${name}'`),
    given,
    ...cases.map(({ adapter, expression }, at) => `const r${at} = ${alias(adapter)}.${expression}`),
  ].join('\n')

  const program = service.getProgram()
  const results = program.getSourceFile(probe).statements.slice(-cases.length)
  for (const [at, { declarationList }] of results.entries()) {
    const type = program.getTypeChecker().getTypeAtLocation(declarationList.declarations[0])
    const fields = type.getProperties().filter(isPublicName)
    const reads = fields.map(({ name }) => `r${at}./*${at}*/${name};`).join('')
    const isSuccess = cases[at].adapter === 'angular' ? 'isSuccess()' : 'isSuccess'
    probeText += `\n${reads} if (r${at}.${isSuccess}) {${reads}}`
  }
  for (const [call, names] of Object.entries(withDefaults)) {
    const fields = names.split(/\s+/).map((name) => `/*${call}*/${name}: undefined`)
    if (call === 'useQuery') fields.push('queryKey: []')
    probeText += `\nreact.${call}({ ${fields.join(', ')} })`
  }
}, 300_000)

/** The hover text of each name in the probe that follows a comment with this label. */
function hoverTexts(label) {
  const marks = [...probeText.matchAll(/(?<=\/\*([^*]+)\*\/)\w+/g)]
  return marks
    .filter((mark) => mark[1] === String(label))
    .map(({ 0: name, index }) => {
      const { documentation = [], tags = [] } = service.getQuickInfoAtPosition(probe, index) ?? {}
      return {
        name,
        text: [...documentation, ...tags.flatMap((tag) => tag.text ?? [])]
          .map(({ text }) => text)
          .join(''),
      }
    })
}

test.each(cases)('each field of $expression in $adapter has a text, also once narrowed', (item) => {
  const texts = hoverTexts(cases.indexOf(item))
  expect(texts.length).toBeGreaterThan(20)
  expect(texts.filter(({ text }) => !text).map(({ name }) => name)).toEqual([])
})

test.each(Object.entries(withDefaults))('the options of %s name their defaults', (call, names) => {
  const texts = hoverTexts(call)
  expect(texts.map(({ name }) => name)).toEqual(names.split(/\s+/))
  expect(texts.filter(({ text }) => !/default/i.test(text))).toEqual([])
})

/** The types that an export takes or gives, or the export itself if it is a type of options or state. */
function typesOf(symbol, checker) {
  if (!(symbol.flags & ts.SymbolFlags.Value)) {
    const isForUsers = /(Options|Result|Config|Filters|Props|Context|(Query|Mutation)State|Data)$/
    return isForUsers.test(symbol.name) ? [checker.getDeclaredTypeOfSymbol(symbol)] : []
  }
  const type = checker.getTypeOfSymbol(symbol)
  return [...type.getCallSignatures(), ...type.getConstructSignatures()].flatMap((signature) => [
    ...signature.parameters.map((parameter) => checker.getTypeOfSymbol(parameter)),
    signature.getReturnType(),
  ])
}

test('each field that an export of any entry takes or gives has a text', () => {
  const program = service.getProgram()
  const checker = program.getTypeChecker()
  const fields = new Set(
    entries
      .map(({ types }) => checker.getSymbolAtLocation(program.getSourceFile(types)))
      .flatMap((entry) => checker.getExportsOfModule(entry))
      .map((name) => (name.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(name) : name))
      .flatMap((symbol) => typesOf(symbol, checker))
      .flatMap((type) => (type.isUnion() ? type.types : [type]))
      .flatMap((type) => type.getProperties())
      .filter(isPublicName),
  )
  const isOwnField = (node) =>
    node && ts.isTypeElement(node) && !node.getSourceFile().fileName.includes('/node_modules/')
  const hasText = (field) =>
    field.getDocumentationComment(checker).length + field.getJsDocTags(checker).length > 0
  const placeOf = ({ name, declarations: [node] }) => {
    const owner = ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent))
    return `${relative(root, node.getSourceFile().fileName)} ${owner.name?.text}.${name}`
  }

  const own = [...fields].filter(({ declarations }) => isOwnField(declarations?.[0]))
  expect(own.length).toBeGreaterThan(1000)
  const missing = new Set(own.filter((field) => !hasText(field)).map(placeOf))
  expect([...missing].sort().join('\n')).toBe('')
})
