import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { root, run } from '../../scripts/lib/run.mjs'
import { packLibrary } from '../support/pack.js'

function copySources(folders: string[], target: string) {
  const flags = ['-z', '--cached', '--others', '--exclude-standard']
  const listing = execFileSync('git', ['ls-files', ...flags, ...folders], {
    cwd: join(root, 'examples'),
    encoding: 'utf8',
  })
  for (const file of listing.split('\0').filter(Boolean)) {
    cpSync(join(root, 'examples', file), join(target, file))
  }
}

async function addressOf(output: NodeJS.ReadableStream) {
  for await (const line of createInterface(output)) {
    if (line.startsWith('Open ')) return line.slice('Open '.length)
  }
  throw new Error('The app did not start. Its errors are above.')
}

/** Builds and starts a copy of an example outside the checkout, on the library's tarball. */
export async function startOutside(example: string, api: string) {
  const scratch = mkdtempSync(join(tmpdir(), `freshet-${example}-`))
  const remove = () => rmSync(scratch, { recursive: true, force: true })
  const cwd = join(scratch, example)
  try {
    copySources([example, 'common', 'server'], scratch)
    const quietly = ['--prefer-offline', '--no-audit', '--no-fund']
    run('npm', ['install', ...quietly, packLibrary(scratch)], { cwd })
    run('npm', ['run', 'build'], { cwd, stdio: ['ignore', 'ignore', 'inherit'] })
    const child = spawn(process.execPath, ['start.js'], {
      cwd,
      env: { ...process.env, PORT: '0', NOTES_API: api },
      stdio: ['ignore', 'pipe', 'inherit'],
    })
    return {
      url: await addressOf(child.stdout),
      async stop() {
        if (child.kill()) await once(child, 'exit')
        remove()
      },
    }
  } catch (error) {
    remove()
    throw error
  }
}
