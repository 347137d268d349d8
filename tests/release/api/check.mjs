import { typeCheck } from '../../../scripts/lib/type-check.mjs'

/** Compiles a recorded program against a build, and gives each use that the build does not allow. */
export function brokenUses(program, dialect, build) {
  const lines = program.split('\n')
  return typeCheck({ texts: { 'app.ts': program }, dialect, build }).map(({ line, message }) => {
    const [statement, name = 'a type that exports refer to'] = lines[line - 1].split(' // ')
    return { name, statement, message }
  })
}
