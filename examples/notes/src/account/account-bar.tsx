import { ExitIcon } from '@radix-ui/react-icons'
import { ConnectionBadge } from '../shell/connection-badge'
import { logOut } from './login'
import { useSession } from './session-context'

export function AccountBar() {
  const { account, client, outbox } = useSession()

  function askAndLogOut() {
    const unsaved = client.isMutating({ mutationKey: ['notes'] }) + outbox.failed().length
    const question = `Log out, and discard ${unsaved} unsaved ${unsaved === 1 ? 'write' : 'writes'}?`
    if (unsaved === 0 || confirm(question)) logOut()
  }

  return (
    <div className="account">
      <strong>{account.name}</strong>
      <ConnectionBadge />
      <button className="icon-button" aria-label="Log out" title="Log out" onClick={askAndLogOut}>
        <ExitIcon aria-hidden />
      </button>
    </div>
  )
}
