// Runs VitePress on docs/: `dev` serves the manual, and `build` writes it to docs/.vitepress/dist.
import { join } from 'node:path'
import { installDependencies } from './lib/projects.mjs'
import { root, run } from './lib/run.mjs'

installDependencies()
installDependencies('docs')
run(process.execPath, ['node_modules/vitepress/bin/vitepress.js', ...process.argv.slice(2)], {
  cwd: join(root, 'docs'),
})
