// @vitest-environment node
import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'

function exportsOf(name: string) {
  const options = { moduleResolution: ts.ModuleResolutionKind.Bundler, noLib: true, types: [] }
  const from = join(import.meta.dirname, 'app.ts')
  const file = ts.resolveModuleName(name, from, options, ts.sys).resolvedModule!.resolvedFileName
  const program = ts.createProgram([file], options)
  const checker = program.getTypeChecker()
  const entry = checker.getSymbolAtLocation(program.getSourceFile(file)!)!
  return checker.getExportsOfModule(entry).map((symbol) => symbol.name)
}

test("exports every type that the peer's adapter exports", { timeout: 60_000 }, () => {
  const [theirs, ours] = [exportsOf('@tanstack/react-query'), exportsOf('./index.js')]
  expect(theirs).toContain('UseQueryResult')
  expect(theirs.filter((name) => !ours.includes(name))).toEqual([])
})
