// Writes docs/api from the source: one page for each entry. With --check, fails if it is stale.
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { Application, Converter, ReflectionKind } from 'typedoc'
import { MarkdownPageEvent } from 'typedoc-plugin-markdown'
import { installSolidTwo } from './lib/projects.mjs'
import { root } from './lib/run.mjs'
import { packageEntries } from './lib/type-check.mjs'

const { check } = parseArgs({ options: { check: { type: 'boolean' } } }).values
const target = join(root, 'docs/api')

// A `production` entry has the names of the one above it.
const entries = packageEntries()
  .filter(({ name }) => !name.endsWith('/production'))
  .map(({ name, types }) => ({
    name,
    source: types.replace(join(root, 'dist/esm'), join(root, 'src')).replace(/\.d\.ts$/, '.ts'),
  }))
  .filter(({ source }) => existsSync(source))

/** A member is listed once, under the type that declares it, unless that type has no entry. */
function dropInheritedMembers({ project }) {
  const inherited = project
    .getReflectionsByKind(ReflectionKind.SomeMember)
    .filter(({ inheritedFrom }) => inheritedFrom?.reflection)
  for (const member of inherited) project.removeReflection(member)
}

/** These sections say again what the signature above them says. */
function dropRepetition(page) {
  const repeats = /^#+ (Type Parameters|Parameters|Returns|Inherited from|Overrides|Extended by)\n/
  page.contents = page.contents
    .split(/^(?=#+ |<a id=)/m)
    .filter((section) => !repeats.test(section))
    .join('')
    .replace(/^(\*\*\*|#+ (Call|Get) Signature)\n\n/gm, '')
}

async function generate(out) {
  const app = await Application.bootstrapWithPlugins({
    options: join(root, 'typedoc.json'),
    tsconfig: join(root, 'tsconfig.json'),
    entryPoints: entries.map(({ source }) => source.replaceAll('\\', '/')),
    alwaysCreateEntryPointModule: true,
    out,
  })
  // A page is named as its entry is imported, not as its folder.
  app.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    if (!reflection.kindOf(ReflectionKind.Module)) return
    const file = context.getSymbolFromReflection(reflection).declarations[0].fileName
    reflection.name = entries.find(({ source }) => source === join(file)).name
  })
  app.converter.on(Converter.EVENT_RESOLVE_END, dropInheritedMembers, -1000)
  app.renderer.on(MarkdownPageEvent.END, dropRepetition)
  const project = await app.convert()
  if (project) await app.generateOutputs(project)
  if (!project || app.logger.hasErrors()) throw new Error('TypeDoc failed; see its errors above.')
}

const pagesIn = (folder) => (existsSync(folder) ? readdirSync(folder) : [])
const read = (folder, page) =>
  existsSync(join(folder, page)) && readFileSync(join(folder, page), 'utf8').replaceAll('\r', '')

installSolidTwo()
const fresh = mkdtempSync(join(tmpdir(), 'freshet-api-'))
try {
  await generate(fresh)
  if (check) {
    const pages = new Set([...pagesIn(fresh), ...pagesIn(target)])
    const stale = [...pages].filter((page) => read(fresh, page) !== read(target, page))
    if (stale.length > 0) {
      console.error(`docs/api is out of date (${stale.join(', ')}). Run "npm run docs:api".`)
      process.exitCode = 1
    }
  } else {
    rmSync(target, { recursive: true, force: true })
    cpSync(fresh, target, { recursive: true })
  }
} finally {
  rmSync(fresh, { recursive: true, force: true })
}
