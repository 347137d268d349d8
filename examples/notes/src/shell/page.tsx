import type { ReactNode } from 'react'

interface Props {
  title: string
  summary?: ReactNode
  wide?: boolean
  children?: ReactNode
}

export function Page({ title, summary, wide, children }: Props) {
  return (
    <div className={wide ? 'page wide' : 'page'}>
      <title>{`${title} · Freshet Notes`}</title>
      <header>
        <h1>{title}</h1>
        <p>{summary}</p>
      </header>
      {children}
    </div>
  )
}
