import { isTempId, realId, useQueryClient } from 'freshet-query/react'
import { useEffect } from 'react'
import { useLocation, useSearchParams } from 'wouter'

/** Stands in the address for a note that has no id yet. */
export const NEW_NOTE = 'new'

/** The open note is in the address (`?note=n1`), so it has a link and outlives a reload. */
export function useOpenNote() {
  const [path, navigate] = useLocation()
  const [parameters] = useSearchParams()
  return {
    openId: parameters.get('note'),
    linkTo: (id: string) => `${path}?note=${id}`,
    close: () => navigate(path),
  }
}

/** A temporary id means nothing after a reload, so the address gets the real one once there is one. */
export function useRealIdInAddress() {
  const client = useQueryClient()
  const [parameters, setParameters] = useSearchParams()
  const id = parameters.get('note')

  useEffect(() => {
    if (!id || !isTempId(id)) return
    let isOpen = true
    realId(client, id).then(
      (real) => isOpen && setParameters({ note: String(real) }, { replace: true }),
      // If the note could not be made, the editor's query says why.
      () => {},
    )
    return () => void (isOpen = false)
  }, [client, id, setParameters])
}
