// `npm test` sets up what it needs, then runs every test but those whose name says @long.
import { ensureChromium } from './lib/chromium.mjs'
import { buildLibrary, installDependencies } from './lib/projects.mjs'
import { run } from './lib/run.mjs'

buildLibrary()
installDependencies('examples/server')
ensureChromium()
// By default Vitest leaves a core free, which on two cores is half of the machine.
run('npx', ['vitest', 'run', '--maxWorkers=100%', '--testNamePattern=^(?!.*@long)'])
run('npx', ['playwright', 'test', '--grep-invert', '@long'])
