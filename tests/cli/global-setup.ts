import { buildLibrary } from '../../scripts/lib/projects.mjs'

export default buildLibrary
