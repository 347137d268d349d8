import { buildLibrary, installDependencies } from '../../scripts/lib/projects.mjs'

export function setup() {
  buildLibrary()
  installDependencies('tests/legacy')
}
