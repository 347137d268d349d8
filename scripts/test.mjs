// `npm test` sets up what it needs, then runs every test.
import { ensureChromium } from './lib/chromium.mjs'
import { buildLibrary, installDependencies } from './lib/projects.mjs'
import { run } from './lib/run.mjs'

buildLibrary()
installDependencies('examples/server')
ensureChromium()
run('npx', ['vitest', 'run'])
run('npx', ['playwright', 'test'])
