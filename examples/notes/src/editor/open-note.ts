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
