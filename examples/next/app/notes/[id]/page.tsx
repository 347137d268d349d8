import { Suspense } from 'react'
import { setTimeout } from 'node:timers/promises'
import { NoteView } from '../../../notes/views'

export default async function NotePage(props: { params: Promise<{ id: string }> }) {
  const { id } = await props.params
  return (
    <Suspense fallback={<p>Loading the note…</p>}>
      <AfterSlowCheck id={id} />
    </Suspense>
  )
}

/** Stands for server work, such as a permission check, that comes before any query starts. */
async function AfterSlowCheck({ id }: { id: string }) {
  await setTimeout(200)
  return <NoteView id={id} />
}
