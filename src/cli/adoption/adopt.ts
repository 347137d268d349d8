import { join } from 'node:path'
import { readText, withUnixLineEnds } from '../files/text-file.js'
import { detectPackageManager, type PackageManager } from '../project/package-manager.js'
import { shimFolder, type Project } from '../project/project.js'
import { Refusal } from '../refusal.js'
import { library, type Replacement } from '../replacements.js'
import { applySettings, describeEdit, isNewSection } from './edits.js'
import { findLibrarySource } from './library-source.js'
import type { Plan } from './plan.js'
import { checksumOf, isUntouchedShim, readRecord, withoutAdoption } from './record.js'
import { recordFile, recordVersion, type AdoptionRecord } from './record.js'
import { librarySettings, shimSettings, type Setting } from './settings.js'
import { folderOfShim, shimFiles } from './shims.js'
import { surveyProject } from './survey.js'

export interface AdoptOptions {
  from?: string
  packageManager?: string
}

/** Works out the switch. It has no changes for a project that is switched already. */
export function planAdoption(project: Project, options: AdoptOptions): Plan {
  const { root } = project
  const earlier = readRecord(root)
  const manager = detectPackageManager(project, {
    chosen: options.packageManager,
    lastUsed: earlier?.packageManager,
  })
  const replaced = surveyProject(project, manager.name)
  checkLinksAreKept(root, manager)
  const source = findLibrarySource(project, options.from)
  const settings = [
    ...shimSettings(project, manager, replaced),
    ...librarySettings(project, manager, source, options.from !== undefined),
  ]

  const record: AdoptionRecord = {
    version: recordVersion,
    packageManager: manager.name,
    edited: { ...earlier?.edited },
    generated: { ...earlier?.generated },
  }
  const plan: Plan = {
    changes: new Map(),
    summary: [],
    nextSteps: [
      `Run "${manager.name} install".`,
      `Run "${manager.name === 'npm' ? 'npx' : manager.name} ${library} doctor" to check the result.`,
      `Commit ${shimFolder}/ with the other changes: every install needs it.`,
    ],
  }
  for (const replacement of replaced) planShim(root, replacement, plan, record)
  for (const file of new Set(settings.map((setting) => setting.file))) {
    const own = settings.filter((setting) => setting.file === file)
    planEdits(root, file, own, plan, record)
  }
  if (plan.changes.size > 0) {
    // Written first, so that even an interrupted run can be undone.
    plan.changes = new Map([[recordFile, `${JSON.stringify(record, null, 2)}\n`], ...plan.changes])
  }
  return plan
}

function checkLinksAreKept(root: string, manager: PackageManager) {
  const inFile = /^\s*install-links\s*=\s*(\w+)/m.exec(readText(join(root, '.npmrc')) ?? '')?.[1]
  if (manager.name !== 'npm' || (inFile ?? process.env.npm_config_install_links) !== 'true') return
  throw new Refusal(
    'With install-links=true, npm cannot install a folder through an override. ' +
      "Set install-links=false in this project's .npmrc, then try again.",
  )
}

function planShim(root: string, replacement: Replacement, plan: Plan, record: AdoptionRecord) {
  const changesBefore = plan.changes.size
  for (const [file, text] of shimFiles(replacement)) {
    const present = readText(join(root, file))
    const isCurrent = present !== undefined && withUnixLineEnds(present) === text
    if (present !== undefined && !isCurrent && !isUntouchedShim(record, file, present)) {
      throw new Refusal(
        `${file} has changes that ${library} did not make. Move or delete it, then try again.`,
      )
    }
    if (!isCurrent) plan.changes.set(file, text)
    record.generated[file] = checksumOf(text)
  }
  if (plan.changes.size > changesBefore) {
    plan.summary.push(`${folderOfShim(replacement)}/ serves ${replacement.entries['.']}`)
  }
}

function planEdits(
  root: string,
  file: string,
  settings: Setting[],
  plan: Plan,
  record: AdoptionRecord,
) {
  const present = readText(join(root, file))
  const blank = file.endsWith('.json') ? '{\n  "private": true\n}\n' : ''
  const { text, edits } = applySettings(file, present ?? blank, settings)
  if (edits.length === 0) return
  const earlier = record.edited[file]
  record.edited[file] = {
    original: earlier && present ? withoutAdoption(file, present, earlier).text : present,
    checksum: checksumOf(text),
    edits: [...(earlier?.edits ?? []), ...edits],
  }
  plan.changes.set(file, text)
  const values = edits.filter((edit) => !isNewSection(edit))
  plan.summary.push(file, ...values.map((edit) => `  ${describeEdit(edit)}`))
}
