/** @jsxRuntime classic */
/** @jsx h */
import { SessionContext, useSession } from '../session.js'
import { attachHost } from '../shadow-host.js'
import { h, render, useLayoutEffect, useMemo } from '../vendor.js'
import { Panel } from './panel.js'

/** An empty window, or `null` if the browser blocks it, which the browser then says itself. */
export function openWindow(): Window | null {
  const opened = window.open('', '_blank', 'popup,width=1100,height=600')
  if (opened) {
    opened.document.title = 'Freshet devtools'
    opened.document.documentElement.lang = 'en'
    Object.assign(opened.document.body.style, { margin: '0', height: '100vh' })
  }
  return opened
}

export function PopOut({ window: popOut, onClose }: { window: Window; onClose: () => void }) {
  const session = useSession()
  const { root } = useMemo(
    () => attachHost(popOut.document.body, session.settings.styleNonce),
    [popOut],
  )

  useLayoutEffect(() => {
    const close = () => popOut.close()
    popOut.addEventListener('pagehide', onClose)
    window.addEventListener('pagehide', close)
    return () => {
      window.removeEventListener('pagehide', close)
      popOut.removeEventListener('pagehide', onClose)
      render(null, root)
      close()
    }
  }, [popOut])

  useLayoutEffect(() => {
    render(
      <SessionContext.Provider value={session}>
        <Panel onClose={onClose} />
      </SessionContext.Provider>,
      root,
    )
  })
  return null
}
