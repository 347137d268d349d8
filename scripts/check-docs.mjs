// Checks README.md, CONTRIBUTING.md and docs/*.md, or the files named: samples must compile against
// the built package, and relative links must lead somewhere.
//
// Each ts or tsx block is a module of its own. One that starts with a path in a comment can be imported
// by the page's other such blocks. Words after the language say more about it:
//   ```tsx [React]     on the site, blocks in a row with such labels are tabs
//   ```tsx solid       JSX and `solid-js` are Solid 2's (the default if it imports that adapter)
//   ```tsx solid-v1    likewise for Solid 1
//   ```ts untyped=a,b  packages a and b are not installed here, so their exports are `any`
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { basename, dirname, join, relative, resolve } from 'node:path'
import Slugger from 'github-slugger'
import { root } from './lib/run.mjs'
import { buildLibrary, installSolidTwo } from './lib/projects.mjs'
import { codeBlocksOf, makeSampleFolder, parsePage, writeSample } from './lib/samples.mjs'
import { dialects, typeCheck } from './lib/type-check.mjs'

const problems = []
const complain = (page, line, message) =>
  problems.push(`${relative(process.cwd(), page)}:${line}: ${message}`)

function allPages() {
  const docs = join(root, 'docs')
  const guides = existsSync(docs) ? readdirSync(docs).map((name) => join(docs, name)) : []
  return [join(root, 'README.md'), join(root, 'CONTRIBUTING.md'), ...guides].filter(
    (page) => page.endsWith('.md') && existsSync(page),
  )
}

function anchorsOf(page) {
  const slugger = new Slugger()
  const ids = [...readFileSync(page, 'utf8').matchAll(/<a id="([^"]+)"/g)].map(([, id]) => id)
  return parsePage(page)
    .filter((_token, at, tokens) => tokens[at - 1]?.type === 'heading_open')
    .map(({ children }) => slugger.slug(children.map(({ content }) => content).join('')))
    .concat(ids)
}

function linksIn(token) {
  if (token.type.startsWith('html_')) {
    return [...token.content.matchAll(/\b(?:href|src)="([^"]+)"/g)].map(([, link]) => link)
  }
  const own = token.attrGet('href') ?? token.attrGet('src')
  return [...(own ? [own] : []), ...(token.children ?? []).flatMap(linksIn)]
}

function checkLinks(page) {
  let line = 1
  for (const token of parsePage(page)) {
    if (token.map) line = token.map[0] + 1
    for (const link of linksIn(token).filter((link) => !/^([a-z]+:|\/\/)/i.test(link))) {
      const [path, anchor] = link.split('#').map(decodeURIComponent)
      const target = path ? resolve(dirname(page), path) : page
      if (!existsSync(target)) complain(page, line, `the link to ${link} leads to no file`)
      else if (anchor && target.endsWith('.md') && !anchorsOf(target).includes(anchor)) {
        complain(page, line, `the link to ${link} leads to no heading`)
      }
    }
  }
}

function samplesOf(page) {
  return codeBlocksOf(page)
    .filter(({ language }) => ['ts', 'tsx', 'typescript'].includes(language))
    .map(({ language, words, content, line, file }) => {
      const sample = {
        page,
        content,
        line,
        file,
        extension: language === 'tsx' ? 'tsx' : 'ts',
        dialect: content.match(/'freshet-query\/(preact|solid(?:-v1)?)['/]/)?.[1] ?? 'react',
        untyped: [],
      }
      for (const word of words) {
        if (Object.hasOwn(dialects, word)) sample.dialect = word
        else if (word.startsWith('untyped=')) sample.untyped = word.split('=')[1].split(',')
        else complain(page, sample.line, `"${word}" is not solid, solid-v1 or untyped=PACKAGES`)
      }
      return sample
    })
}

/** Samples share a compiler run, except those whose declarations would reach the others. */
function inRuns(samples) {
  const runs = new Map()
  for (const sample of samples) {
    const run = /^\s*declare (module|global)/m.test(sample.content) ? sample : sample.dialect
    runs.set(run, [...(runs.get(run) ?? []), sample])
  }
  return [...runs.values()]
}

/** The last version of a named file takes its name. Any other sample is named for its line. */
function pathOf(sample, samples) {
  const { page, file = '', line, extension } = sample
  const last = samples.findLast((other) => other.page === page && other.file === file)
  const isNamed = last === sample && /\.tsx?$/.test(file)
  return join(basename(page), isNamed ? file : join(dirname(file), `${line}.${extension}`))
}

function checkSamples(samples) {
  const folder = makeSampleFolder()
  const named = new Map(samples.map((sample) => [join(folder, pathOf(sample, samples)), sample]))
  for (const [path, { content }] of named) writeSample(path, content)
  const untyped = [...new Set(samples.flatMap((sample) => sample.untyped))]
  const errors = typeCheck({
    dialect: samples[0].dialect,
    options: { types: ['node', 'vite/client'], experimentalDecorators: true },
    files: [...named.keys()],
    texts: {
      'untyped.d.ts': untyped.map((name) => `declare module ${JSON.stringify(name)}`).join('\n'),
    },
  })
  rmSync(folder, { recursive: true })
  for (const { file, line, message } of errors) {
    const sample = named.get(file)
    if (sample) complain(sample.page, sample.line + line, message)
    else complain(file, line, message)
  }
}

const named = process.argv.slice(2).map((page) => resolve(page))
const missing = named.find((page) => !page.endsWith('.md') || !existsSync(page))
if (missing) {
  console.error(`${missing} is no Markdown file. Usage: node scripts/check-docs.mjs [page.md ...]`)
  process.exit(2)
}

const pages = named.length > 0 ? named : allPages()
const samples = pages.flatMap(samplesOf)
pages.forEach(checkLinks)
if (samples.length > 0) buildLibrary()
installSolidTwo()
inRuns(samples).forEach(checkSamples)

for (const problem of problems) console.error(problem)
console.log(`${pages.length} pages, ${samples.length} samples, ${problems.length} problems`)
process.exitCode = problems.length > 0 ? 1 : 0
