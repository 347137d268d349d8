import { preactProject } from './testing/project.js'

export default preactProject('10', 'preact-10')
