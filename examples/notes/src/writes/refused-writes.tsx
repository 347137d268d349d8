import type { FailedWrite } from 'freshet-query/persist'
import { Link } from 'wouter'
import { useRefusedWrites, useSession } from '../account/session-context'
import { explain, problemOf, type Note } from '../data/api'
import { useOpenNote } from '../editor/open-note'

const HEADINGS: Record<string, string> = {
  create: 'Could not create',
  save: 'Could not save',
  pin: 'Could not change the pin on',
  delete: 'Could not delete',
}

/** What the server would not take. Each write stays until the user retries or discards it. */
export function RefusedWrites() {
  const writes = useRefusedWrites()

  return (
    <section aria-label="Refused writes">
      {writes.map((write) => (
        <RefusedWrite key={write.id} write={write} />
      ))}
    </section>
  )
}

function RefusedWrite({ write }: { write: FailedWrite }) {
  const { outbox } = useSession()
  const { openId, linkTo } = useOpenNote()
  const note = write.variables as Note
  // Sent again, a save of an old version would be refused again. Its draft can merge the two.
  const newer = problemOf(write.error)?.current
  const retry = () => outbox.retry(write.id, newer && { ...note, version: newer.version })

  return (
    <div className="notice" role="alert">
      <p>
        <strong>{`${HEADINGS[String(write.mutationKey[1])]} “${note.title}”`}</strong>{' '}
        {explain(write.error)}
      </p>
      {newer && note.id !== openId ? (
        <Link className="button" href={linkTo(note.id)}>
          Open the draft
        </Link>
      ) : (
        <button className="button" onClick={retry}>
          {newer ? 'Overwrite' : 'Retry'}
        </button>
      )}
      <button className="button" onClick={() => outbox.discard(write.id)}>
        Discard
      </button>
    </div>
  )
}
