import { join } from 'node:path'
import { prepareProject } from '../../scripts/lib/projects.mjs'
import { root, run } from '../../scripts/lib/run.mjs'

export const notesAppFolder = join(root, 'examples/notes')

/** Makes the notes app's production build, and returns its folder. */
export function buildNotesApp() {
  prepareProject('examples/notes')
  run('npm', ['run', '--silent', 'build', '--', '--logLevel', 'warn'], { cwd: notesAppFolder })
  return join(notesAppFolder, 'dist')
}
