// One card that needs three requests, written in two ways.
import { queryOptions, skipToken, useQueries, useQuery } from 'freshet-query/react'
import { get, type Author, type Folder, type Note } from '../data/api'
import { QueryState } from '../shell/query-state'

const SLUG = 'field-notes'

/** Each run has keys of its own, since data that is cached would hide the waterfall. */
const part = <Data,>(run: string, name: string, path: string | undefined) =>
  queryOptions({
    queryKey: ['briefing', name, run],
    queryFn: path ? ({ signal }) => get<Data>(path, signal) : skipToken,
    staleTime: Infinity,
    gcTime: 0,
    meta: { isTemporary: true },
  })

const folderPart = (run: string) => part<Folder>(run, 'folder', `/folders/${SLUG}`)
const notesPart = (run: string, slug?: string) =>
  part<Note[]>(run, 'notes', slug && `/folders/${slug}/notes`)
const authorsPart = (run: string) => part<Author[]>(run, 'authors', '/authors')

/** The notes wait for the folder's slug, and the authors for a child that needs the notes. */
export function ChainedBriefing({ run }: { run: string }) {
  const folder = useQuery(folderPart(run))
  const notes = useQuery(notesPart(run, folder.data?.slug))

  if (!folder.data) return <QueryState query={folder} rows={2} />
  if (!notes.data) return <QueryState query={notes} rows={2} />
  return <Card run={run} folder={folder.data} notes={notes.data} />
}

/** The slug was known all along and the authors need nothing, so all three can start at once. */
export function FlatBriefing({ run }: { run: string }) {
  const [folder, notes] = useQueries({
    queries: [folderPart(run), notesPart(run, SLUG), authorsPart(run)],
  })

  if (!folder.data) return <QueryState query={folder} rows={2} />
  if (!notes.data) return <QueryState query={notes} rows={2} />
  return <Card run={run} folder={folder.data} notes={notes.data} />
}

function Card({ run, folder, notes }: { run: string; folder: Folder; notes: Note[] }) {
  const authors = useQuery(authorsPart(run))
  if (!authors.data) return <QueryState query={authors} rows={2} />

  return (
    <section className="card padded briefing">
      <h2>Latest in {folder.name}</h2>
      <ul>
        {notes.slice(0, 3).map(({ id, title, authorId }) => (
          <li key={id} className="toolbar">
            <span>{title}</span>
            <span className="muted">{authors.data.find((it) => it.id === authorId)?.name}</span>
          </li>
        ))}
      </ul>
    </section>
  )
}
