// `npm run test:react-native` sets up what it needs, then tests the package with Metro and Jest.
import { buildLibrary } from './lib/projects.mjs'
import { run } from './lib/run.mjs'

buildLibrary()
run('npx', ['vitest', 'run', '--config', 'tests/react-native/standalone.config.ts'])
