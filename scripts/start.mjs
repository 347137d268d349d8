// `npm start` serves the notes app, and `npm start -- vue` another example.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { installDependencies, prepareProject } from './lib/projects.mjs'
import { root, run } from './lib/run.mjs'

const [name = 'notes'] = process.argv.slice(2)
const examples = readdirSync(join(root, 'examples'), { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && !['server', 'common'].includes(entry.name))
  .map((entry) => entry.name)

if (!examples.includes(name)) {
  console.error(`There is no example "${name}". Choose one of: ${examples.join(', ')}.`)
  process.exit(1)
}

installDependencies('examples/server')
prepareProject(`examples/${name}`)
run('npm', ['start'], { cwd: join(root, 'examples', name) })
