import { useUrl } from '@lazarv/react-server'
import { dehydrate, HydrationBoundary } from 'freshet-query/react'
import { Suspense } from 'react'
import { Providers } from './notes/providers'
import { folderNotesQuery, foldersQuery } from './notes/queries'
import { getQueryClient } from './notes/query-client'
import { FolderLinks, NoteCount, NoteList, StreamedNote } from './notes/views'
import './notes/style.css'

export default async function App() {
  const { pathname, searchParams } = useUrl()
  // Both end up in props, which this version of the framework does not escape.
  const [slug = 'inbox'] = searchParams.get('folder')?.match(/^[\w-]+$/) ?? []
  const [, noteId] = pathname.match(/^\/notes\/([\w-]+)$/) ?? []
  const client = getQueryClient()
  // Awaited, so the folders are in the shell.
  await client.prefetchQuery(foldersQuery)
  return (
    <html lang="en" data-notes-api={process.env.NOTES_API}>
      <head>
        <meta charSet="utf-8" />
        <title>Notes on @lazarv/react-server</title>
        <link rel="icon" href="data:," />
      </head>
      <body>
        <h1>Notes</h1>
        <Providers>
          <HydrationBoundary state={dehydrate(client)}>
            <FolderLinks />
            <main>{noteId ? <StreamedNote id={noteId} /> : <FolderPage slug={slug} />}</main>
          </HydrationBoundary>
        </Providers>
      </body>
    </html>
  )
}

function FolderPage({ slug }: { slug: string }) {
  const client = getQueryClient()
  // Not awaited: the shell goes out at once, and the notes follow in the same response.
  void client.prefetchQuery(folderNotesQuery(slug))
  return (
    <HydrationBoundary state={dehydrate(client)}>
      <NoteCount slug={slug} />
      <Suspense fallback={<p>Loading notes…</p>}>
        <NoteList slug={slug} />
      </Suspense>
    </HydrationBoundary>
  )
}
