// Runs before `npm run typecheck`, which compiles the Solid adapter too.
import { installSolidTwo } from './lib/projects.mjs'

installSolidTwo()
