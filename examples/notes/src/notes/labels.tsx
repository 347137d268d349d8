// Each label asks for what it shows. However many are on the page, they share their requests.
import { useQuery } from 'freshet-query/react'
import { authorQuery, foldersQuery } from '../data/queries'

export function AuthorName({ id }: { id: number }) {
  const author = useQuery(authorQuery(id))
  return <span>{author.data?.name ?? '…'}</span>
}

export function FolderName({ slug }: { slug: string }) {
  const { data: name } = useQuery({
    ...foldersQuery,
    select: (folders) => folders.find((folder) => folder.slug === slug)?.name,
  })
  return (
    <span className="folder-name">
      <span className="dot" data-folder={slug} /> {name ?? '…'}
    </span>
  )
}

const dayFormat = new Intl.DateTimeFormat('en', { day: 'numeric', month: 'short' })

export function Day({ date }: { date: string }) {
  return <time dateTime={date}>{dayFormat.format(new Date(date))}</time>
}
