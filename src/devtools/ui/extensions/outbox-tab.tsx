/** @jsxRuntime classic */
/** @jsx h */
import { preview } from '../values/preview.js'
import { ValueTree } from '../values/value-tree.js'
import { Fragment, h, useState } from '../vendor.js'
import { codeColumn, previewColumn, statusColumn } from '../widgets/columns.js'
import { Facts, Section, Status } from '../widgets/details.js'
import { ListView } from '../widgets/list-view.js'
import type { Column } from '../widgets/table.js'
import type { StoredWrite } from './stored-writes.js'

const columns: Column<StoredWrite>[] = [
  { ...codeColumn('Write', (write) => write.name), sortBy: (write) => write.place },
  statusColumn((write) => write.status),
  { ...previewColumn('Variables', (write) => write.variables), class: 'muted' },
  previewColumn('Error', (write) => write.error),
]

/** Discarding loses a user's work in every tab, so it takes a second press. */
function WriteActions({
  write,
  onError,
}: {
  write: StoredWrite
  onError: (error: unknown) => void
}) {
  const [isAsking, setAsking] = useState(false)
  const { retry, discard, isInDoubt } = write
  async function attempt(action: () => unknown) {
    setAsking(false)
    onError(undefined)
    try {
      await action()
    } catch (error) {
      onError(error)
    }
  }
  return (
    <div class="actions">
      {retry && (
        <button class="button primary" onClick={() => attempt(retry)}>
          Retry
        </button>
      )}
      <button class="button" onClick={() => (isAsking ? attempt(discard) : setAsking(true))}>
        {isAsking ? 'Discard for good' : 'Discard'}
      </button>
      {isAsking && (
        <Fragment>
          <button class="button" onClick={() => setAsking(false)}>
            Keep
          </button>
          <p class="problem" role="alert">
            This deletes the write in every tab. {isInDoubt && 'The server may have it already.'}
          </p>
        </Fragment>
      )}
    </div>
  )
}

function WriteDetails({ write }: { write: StoredWrite }) {
  return (
    <Fragment>
      <Facts
        facts={{
          Status: <Status name={write.status} />,
          'Failed attempts': write.failures || undefined,
          'Idempotency key': <code>{write.id}</code>,
        }}
      />
      {write.error !== undefined && (
        <Section title={write.status === 'refused' ? 'Refusal' : 'Last failure'}>
          <ValueTree label="error" value={write.error} startsOpen={false} />
        </Section>
      )}
      <Section title="Request">
        <ValueTree label="variables" value={write.variables} />
      </Section>
    </Fragment>
  )
}

export function OutboxTab({ writes }: { writes: StoredWrite[] }) {
  // Not in the details, which close as their write leaves the list, before storage has answered.
  const [problem, setProblem] = useState<{ error: unknown } | undefined>(undefined)
  return (
    <Fragment>
      {problem?.error !== undefined && (
        <p class="problem banner" role="alert">
          {problem.error instanceof Error ? problem.error.message : preview(problem.error)}
        </p>
      )}
      <ListView
        nouns={['write', 'writes']}
        rows={writes}
        columns={columns}
        idOf={(write) => write.id}
        titleOf={(write) => write.name}
        textOf={({ name, variables }) => `${name} ${preview(variables)}`}
        tags={['waiting', 'sending', 'refused']}
        hasTag={(write, tag) => write.status === tag}
        details={(write) => (
          <Fragment>
            <WriteActions write={write} onError={(error) => setProblem({ error })} />
            <WriteDetails write={write} />
          </Fragment>
        )}
      >
        Once outbox() runs, a durable mutation shows here until the server accepts or refuses it.
      </ListView>
    </Fragment>
  )
}
