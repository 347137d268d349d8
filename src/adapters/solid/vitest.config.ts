import { solidProject } from '../solid-common/testing/project.js'

export default solidProject(2)
