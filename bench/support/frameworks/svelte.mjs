import { flushSync, mount, unmount } from 'svelte'
import Rows from './rows.svelte'

export { QueryClient } from 'freshet-query/svelte'

export function mountRows({ target, ...props }) {
  const app = mount(Rows, { target, props })
  flushSync()
  return () => unmount(app)
}
