import { installDependencies } from '../../scripts/lib/projects.mjs'

export const setup = () => installDependencies('tests/legacy')
