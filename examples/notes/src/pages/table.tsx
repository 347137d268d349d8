import { ChevronLeftIcon, ChevronRightIcon } from '@radix-ui/react-icons'
import { useQuery } from 'freshet-query/react'
import { useState } from 'react'
import { Link } from 'wouter'
import { tablePageQuery } from '../data/queries'
import { useOpenNote } from '../editor/open-note'
import { AuthorName, Day, FolderName } from '../notes/labels'
import { Page } from '../shell/page'
import { QueryState } from '../shell/query-state'

/** Numbered pages. The old page stays, as placeholder data, until the new one can replace it. */
export function TablePage() {
  const [page, setPage] = useState(1)
  const table = useQuery(tablePageQuery(page))
  const { linkTo } = useOpenNote()
  const hasPrevious = page > 1
  const hasNext = page < (table.data?.pageCount ?? 0)

  return (
    <Page
      wide
      title="Table"
      summary="A page that you have seen comes back at once, from the cache."
    >
      <QueryState query={table} />
      {table.data && (
        <table className="card" aria-busy={table.isPlaceholderData}>
          <thead>
            <tr>
              <th>Title</th>
              <th>Folder</th>
              <th>Author</th>
              <th>Edited</th>
            </tr>
          </thead>
          <tbody className={table.isPlaceholderData ? 'outdated' : undefined}>
            {table.data.notes.map((note) => (
              <tr key={note.id}>
                <td>
                  <Link href={linkTo(note.id)}>{note.title}</Link>
                </td>
                <td>
                  <FolderName slug={note.folder} />
                </td>
                <td>
                  <AuthorName id={note.authorId} />
                </td>
                <td>
                  <Day date={note.updatedAt} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {/* A button that became `disabled` would drop the keyboard's focus. */}
      <div className="toolbar">
        <p className="muted" role="status">
          {table.data && `Page ${table.data.page} of ${table.data.pageCount}`}
        </p>
        <button
          className="button"
          aria-disabled={!hasPrevious}
          onClick={() => hasPrevious && setPage(page - 1)}
        >
          <ChevronLeftIcon aria-hidden /> Previous
        </button>
        <button
          className="button"
          aria-disabled={!hasNext}
          onClick={() => hasNext && setPage(page + 1)}
        >
          Next <ChevronRightIcon aria-hidden />
        </button>
      </div>
    </Page>
  )
}
