import { dehydrate, HydrationBoundary } from 'freshet-query/react'
import type { ReactNode } from 'react'
import { Providers } from '../notes/providers'
import { foldersQuery } from '../notes/queries'
import { getQueryClient } from '../notes/query-client'
import { FolderLinks } from '../notes/views'
import '../../common/linked-pages.css'

export const dynamic = 'force-dynamic'
export const metadata = { title: 'Notes: Freshet with Next.js', icons: 'data:,' }

export default async function Layout({ children }: { children: ReactNode }) {
  const client = getQueryClient()
  // Awaited, so the folders are in the shell.
  await client.prefetchQuery(foldersQuery)
  return (
    <html lang="en" data-notes-api={process.env.NOTES_API}>
      <body>
        <header>
          <h1>Notes</h1>
          <span className="badge">Freshet with Next.js</span>
        </header>
        <Providers>
          <HydrationBoundary state={dehydrate(client)}>
            <main>
              <FolderLinks />
              <section>{children}</section>
            </main>
          </HydrationBoundary>
        </Providers>
      </body>
    </html>
  )
}
