/** @jsxRuntime classic */
/** @jsx h */
import type { InspectedDraft } from '../../../extensions/common/inspection.js'
import { formatKey } from '../formats.js'
import { ValueTree } from '../values/value-tree.js'
import { Fragment, h } from '../vendor.js'
import { codeColumn, countColumn, statusColumn } from '../widgets/columns.js'
import { Facts, Section, Status } from '../widgets/details.js'
import { ListView } from '../widgets/list-view.js'
import type { Column } from '../widgets/table.js'

const pathsListed = 20

/** Two forms of one key have a draft each, so the key does not tell them apart. */
const ids = new WeakMap<InspectedDraft, number>()
let nextId = 1

function idOf(draft: InspectedDraft): number {
  if (!ids.has(draft)) ids.set(draft, nextId++)
  return ids.get(draft)!
}

function statusOf({ edits, saver, saveError }: InspectedDraft): string {
  if (!edits) return 'loading'
  if (edits.conflicts.length > 0) return 'conflict'
  if (saver.isSaving) return 'saving'
  if (saveError != null) return 'error'
  return edits.modifiedPaths.length > 0 ? 'modified' : 'unchanged'
}

const keyOf = (draft: InspectedDraft) => formatKey(draft.options.queryKey)

function pathsOf({ edits }: InspectedDraft): string {
  const paths = edits?.modifiedPaths ?? []
  const names = paths.slice(0, pathsListed).map((path) => path.join('.') || '(the whole value)')
  return [...names, ...(paths.length > pathsListed ? ['…'] : [])].join(', ')
}

const columns: Column<InspectedDraft>[] = [
  codeColumn('Key', keyOf),
  statusColumn(statusOf),
  countColumn('Changes', ({ edits }) => edits?.modifiedPaths.length ?? 0),
  { ...codeColumn('Changed fields', pathsOf), width: 'minmax(60px, 3fr)', class: 'minor muted' },
]

function DraftDetails({ draft }: { draft: InspectedDraft }) {
  const { edits, options, issues, saveError } = draft
  return (
    <Fragment>
      <Facts
        facts={{
          Status: <Status name={statusOf(draft)} />,
          Form: draft.isMounted ? 'open' : 'closed',
          Autosave: options.autosave ? 'on' : 'off',
          'Outlasts a reload': options.storage ? 'yes' : 'no',
          'Changed fields': pathsOf(draft) ? <code>{pathsOf(draft)}</code> : undefined,
        }}
      />
      {saveError != null && (
        <Section title="Why it was not saved">
          <ValueTree label="saveError" value={saveError} startsOpen={false} />
        </Section>
      )}
      {!!edits?.conflicts.length && (
        <Section title="Conflicts">
          <ValueTree label="conflicts" value={edits.conflicts} />
        </Section>
      )}
      {issues.length > 0 && (
        <Section title="What the schema rejects">
          <ValueTree label="issues" value={issues} />
        </Section>
      )}
      <Section title="In the form">
        <ValueTree label="value" value={edits?.mine} />
      </Section>
      <Section title="From the server">
        <ValueTree label="data" value={edits?.base} />
      </Section>
    </Fragment>
  )
}

export function DraftsTab({ drafts }: { drafts: InspectedDraft[] }) {
  return (
    <ListView
      nouns={['draft', 'drafts']}
      rows={drafts}
      columns={columns}
      idOf={idOf}
      titleOf={keyOf}
      tags={['modified', 'saving', 'conflict', 'error']}
      hasTag={(draft, tag) => statusOf(draft) === tag}
      details={(draft) => <DraftDetails draft={draft} />}
    >
      A form that edits a draft, as with useDraft(), shows here while it is open or saving.
    </ListView>
  )
}
