#!/usr/bin/env node
import { resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { planAdoption } from './adoption/adopt.js'
import { planUndo } from './adoption/undo.js'
import { diagnose } from './doctor.js'
import { writeChanges } from './files/changes.js'
import { help } from './help.js'
import { ownManifest } from './own-manifest.js'
import { findProject, type Project } from './project/project.js'
import { Refusal } from './refusal.js'

type Options = ReturnType<typeof readArguments>['values']

const misuse = (cause: string) => new Refusal(`${cause}. Run "freshet-query --help" for the usage.`)
const indented = (lines: string[]) => lines.map((line) => `  ${line}`).join('\n')

function readArguments() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: {
        'dry-run': { type: 'boolean' },
        undo: { type: 'boolean' },
        from: { type: 'string' },
        'package-manager': { type: 'string' },
        help: { type: 'boolean', short: 'h' },
        version: { type: 'boolean', short: 'v' },
      },
    })
  } catch (error) {
    throw misuse((error as Error).message.split(/\.\s/)[0]!)
  }
}

function adopt(project: Project, options: Options) {
  const { root } = project
  const { changes, summary, nextSteps } = options.undo
    ? planUndo(project)
    : planAdoption(project, { from: options.from, packageManager: options['package-manager'] })
  if (changes.size === 0) {
    const state = options.undo ? 'has no switch to undo' : 'is switched to Freshet already'
    return console.log(`${root} ${state}. Nothing was changed.`)
  }
  const goal = `${root} ${options.undo ? 'back to TanStack Query' : 'to Freshet'}`
  if (options['dry-run']) {
    return console.log(`Would switch ${goal}:\n${indented(summary)}\n\nNothing was changed.`)
  }
  writeChanges(root, changes)
  const steps = nextSteps.map((step, index) => `${index + 1}. ${step}`)
  console.log(`Switched ${goal}:\n${indented(summary)}\n\nNext:\n${indented(steps)}`)
}

function doctor(project: Project, options: Options) {
  const [option] = Object.keys(options)
  if (option) throw misuse(`doctor takes no --${option}`)
  const { problems, findings } = diagnose(project)
  if (problems.length === 0)
    return console.log(`All is well in ${project.root}:\n${indented(findings)}`)
  console.error(
    `Found problems in ${project.root}:\n${indented(problems.map((text) => `- ${text}`))}`,
  )
  process.exitCode = 1
}

function main() {
  const { values: options, positionals } = readArguments()
  const [command, folder = '.', extra] = positionals
  if (options.version) return console.log(ownManifest.version)
  if (options.help || command === undefined || command === 'help') return console.log(help)
  if (command !== 'adopt' && command !== 'doctor') throw misuse(`Unknown command "${command}"`)
  if (extra !== undefined) throw misuse(`Unexpected argument "${extra}"`)
  const run = command === 'adopt' ? adopt : doctor
  run(findProject(resolve(folder)), options)
}

try {
  main()
} catch (error) {
  const isFileError = error instanceof Error && 'syscall' in error
  if (!(error instanceof Refusal) && !isFileError) throw error
  console.error(`${error.message}\nNothing was changed.`)
  process.exitCode = 1
}
