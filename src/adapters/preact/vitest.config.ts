import { preactProject } from './testing/project.js'

export default preactProject('11', 'preact')
