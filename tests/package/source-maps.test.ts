import { spawn } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { createInterface } from 'node:readline'
import { globSync } from 'tinyglobby'
import { beforeAll, expect, inject, onTestFinished, test } from 'vitest'
import { root } from '../../scripts/lib/run.mjs'
import { installApp, linkPackages, runScript } from './app.js'

let app
let shipped

beforeAll(async () => {
  app = await installApp(inject('tarball'))
  shipped = join(app, 'node_modules/freshet-query')
  linkPackages(app, ['@types/react'])
})

const placeOf = (file: string, line: number) => ({
  file: relative(shipped, file).replaceAll('\\', '/'),
  text: readFileSync(file, 'utf8').split('\n')[line - 1],
})

test('every map that a file names is shipped, and so is its source', () => {
  const files = globSync('dist/**/*.{js,cjs,ts,cts}', { cwd: shipped, absolute: true })
  const maps = files.flatMap((file) => {
    const name = /^\/\/# sourceMappingURL=(.+)/m.exec(readFileSync(file, 'utf8'))?.[1]
    return name ? join(dirname(file), name) : []
  })
  const sources = maps.flatMap((map) =>
    JSON.parse(readFileSync(map, 'utf8')).sources.map((source) => join(dirname(map), source)),
  )
  expect(maps.length).toBeGreaterThan(files.length * 0.95)
  expect(sources.filter((source) => !existsSync(source))).toEqual([])
})

test.for([
  { style: 'import', flags: [] },
  { style: 'require', flags: ['--no-experimental-require-module'] },
])('a stack through $style shows the line of source', async ({ style, flags }) => {
  async function caller(...mapFlags: string[]) {
    const { file, line } = await runScript(app, ...mapFlags, ...flags, 'print-caller.cjs', style)
    return placeOf(file, line)
  }
  const built = await caller()
  const source = await caller('--enable-source-maps')
  expect(built.file).toMatch(/^dist\//)
  expect(source.file).toBe(built.file.replace(/^dist.\w+/, 'src').replace(/js$/, 'ts'))
  // The last name on the line is one that compiling leaves alone.
  expect(source.text).toContain(built.text.match(/\w+/g).at(-1))
})

/** Asks TypeScript's language server, as an editor does, where the last word of `text` is defined. */
async function goToDefinition(file: string, text: string) {
  writeFileSync(file, text)
  const command = join(root, 'node_modules/typescript/lib/tsserver.js')
  const server = spawn(process.execPath, [command, '--disableAutomaticTypingAcquisition'])
  onTestFinished(() => void server.kill())
  const send = (command, args) =>
    server.stdin.write(`${JSON.stringify({ type: 'request', command, arguments: args })}\n`)

  const options = { module: 'nodenext', lib: ['es2022'], types: [] }
  send('compilerOptionsForInferredProjects', { options })
  send('open', { file })
  send('definition', { file, line: 1, offset: text.length })
  for await (const message of createInterface(server.stdout)) {
    if (!message.includes('"command":"definition"')) continue
    const [{ file, start }] = JSON.parse(message).body
    return placeOf(file, start.line)
  }
}

test.for(['mts', 'cts'])('"go to definition" in a .%s file opens the source', async (extension) => {
  const text = `import { useQueryClient } from 'freshet-query/react'; useQueryClient`
  expect(await goToDefinition(join(app, `page.${extension}`), text)).toEqual({
    file: expect.stringMatching(/^src\/adapters\/.+\.tsx?$/),
    text: expect.stringContaining('function useQueryClient'),
  })
})
