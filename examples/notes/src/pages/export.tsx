import { DownloadIcon } from '@radix-ui/react-icons'
import { useQuery } from 'freshet-query/react'
import { useState } from 'react'
import type { Note } from '../data/api'
import { exportQuery, foldersQuery } from '../data/queries'
import { Page } from '../shell/page'
import { QueryState } from '../shell/query-state'

/** Loads every page of an endpoint that does not say how many there are, several at a time. */
export function ExportPage() {
  const [isStarted, setIsStarted] = useState(false)
  const loaded = useQuery({ ...exportQuery, enabled: isStarted })
  const notes = loaded.data?.pages.flatMap((page) => page.notes) ?? []
  const isComplete = loaded.data?.isComplete

  // The folders' counts are good enough to draw a bar with. Only the last page ends the export.
  const { data: estimate } = useQuery({
    ...foldersQuery,
    select: (folders) => folders.reduce((sum, folder) => sum + folder.noteCount, 0),
  })

  function describe() {
    if (!isStarted) return 'All notes, as one JSON file.'
    const count = `${notes.length} notes in ${loaded.data?.pages.length ?? 0} pages`
    return isComplete ? `Ready: ${count}.` : `${count} so far…`
  }

  return (
    <Page
      wide
      title="Export"
      summary="The server sends five notes a page. Five pages load at a time, and one that fails is retried alone."
    >
      <div className="card padded">
        <progress
          aria-label="Notes loaded"
          value={isComplete ? 1 : notes.length / (estimate || Infinity)}
        />
        <div className="toolbar">
          <p role="status">{describe()}</p>
          <button
            className="button primary"
            aria-disabled={isStarted && !isComplete}
            onClick={() => (isComplete ? download(notes) : setIsStarted(true))}
          >
            <DownloadIcon aria-hidden /> {isStarted ? 'Save notes.json' : 'Start the export'}
          </button>
        </div>
      </div>
      <QueryState query={loaded} rows={0} />
    </Page>
  )
}

function download(notes: Note[]) {
  const file = new Blob([JSON.stringify(notes, null, 2)], { type: 'application/json' })
  const href = URL.createObjectURL(file)
  Object.assign(document.createElement('a'), { href, download: 'notes.json' }).click()
  URL.revokeObjectURL(href)
}
