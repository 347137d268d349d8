import { DownloadIcon, MagnifyingGlassIcon, PlusIcon } from '@radix-ui/react-icons'
import { ReaderIcon, StopwatchIcon, TableIcon } from '@radix-ui/react-icons'
import { prefetchOnIntent, useQuery, useQueryClient } from 'freshet-query/react'
import type { ReactNode, Ref } from 'react'
import { Link, useRoute } from 'wouter'
import { AccountBar } from '../account/account-bar'
import { folderNotesQuery, foldersQuery } from '../data/queries'
import { NEW_NOTE, useOpenNote } from '../editor/open-note'
import { NetworkPanel } from './network-panel'

export function Sidebar() {
  const client = useQueryClient()
  const folders = useQuery(foldersQuery)
  const { linkTo } = useOpenNote()

  return (
    <header className="sidebar">
      <a className="button skip-link" href="#main">
        Skip to the notes
      </a>
      <p className="brand">
        <img src="/icon.svg" alt="" width={28} height={28} /> Freshet Notes
      </p>
      <Link className="button primary" href={linkTo(NEW_NOTE)}>
        <PlusIcon aria-hidden /> New note
      </Link>
      <nav>
        <NavLink href="/">
          <ReaderIcon aria-hidden /> All notes
        </NavLink>
        <NavLink href="/search">
          <MagnifyingGlassIcon aria-hidden /> Search
        </NavLink>
        <NavLink href="/table">
          <TableIcon aria-hidden /> Table
        </NavLink>
        <NavLink href="/export">
          <DownloadIcon aria-hidden /> Export
        </NavLink>
        <NavLink href="/waterfall">
          <StopwatchIcon aria-hidden /> Waterfall
        </NavLink>
        <h2>Folders</h2>
        {folders.data?.map(({ slug, name, noteCount }) => (
          <NavLink
            key={slug}
            href={`/folders/${slug}`}
            // The notes are on their way before the click.
            ref={(link) => prefetchOnIntent(link, client, folderNotesQuery(slug))}
          >
            <span className="dot" data-folder={slug} /> {name}{' '}
            <span className="count">{noteCount}</span>
          </NavLink>
        ))}
        {folders.isLoadingError && (
          <button className="button" onClick={() => folders.refetch()}>
            Load the folders again
          </button>
        )}
      </nav>
      <NetworkPanel />
      <AccountBar />
    </header>
  )
}

function NavLink(props: { href: string; children: ReactNode; ref?: Ref<HTMLAnchorElement> }) {
  const [isCurrent] = useRoute(props.href)
  return <Link {...props} aria-current={isCurrent ? 'page' : undefined} />
}
