export { buildLibrary as setup } from '../../scripts/lib/projects.mjs'
