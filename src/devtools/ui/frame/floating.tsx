/** @jsxRuntime classic */
/** @jsx h */
import { findChains } from '../../recording/chains.js'
import { counted } from '../formats.js'
import { useRefresh, useSession } from '../session.js'
import { h, useLayoutEffect, useRef, useState } from '../vendor.js'
import { Icon, IconButton } from '../widgets/icons.js'
import { Panel } from './panel.js'
import { openWindow, PopOut } from './pop-out.js'
import { ResizeHandle } from './resize-handle.js'

function Launcher() {
  const { log, settings, preferences, prefer } = useSession()
  useRefresh((onChange) => [log.subscribe(onChange)])
  const waterfalls = findChains(log).length
  const label = `Open Freshet devtools${waterfalls ? `: ${counted(waterfalls, 'waterfall')}` : ''}`
  return (
    <button
      class={`launcher theme-${preferences.theme} ${settings.buttonPosition ?? 'bottom-right'}`}
      title={label}
      aria-label={label}
      onClick={() => prefer({ isOpen: true })}
    >
      <Icon name="logo" />
      {waterfalls > 0 && <span class="count warning">{waterfalls}</span>}
    </button>
  )
}

/** The button over the page, and the panel that it opens: docked, or in a window of its own. */
export function Floating() {
  const { preferences, prefer } = useSession()
  const { isOpen, position, width, height } = preferences
  const frame = useRef<HTMLDivElement>(null)
  const [popOut, setPopOut] = useState<Window | null>(null)

  // The focused button is gone after opening or closing. A page's own focus is left alone.
  const hadFocus = frame.current?.matches(':focus-within')
  useLayoutEffect(() => {
    if (hadFocus)
      frame
        .current!.querySelector<HTMLElement>('.launcher, [role=tab][aria-selected=true]')
        ?.focus()
  }, [isOpen])

  if (popOut) return <PopOut window={popOut} onClose={() => setPopOut(null)} />

  const isSide = position === 'left' || position === 'right'
  return (
    <div ref={frame} class="floating">
      {isOpen ? (
        <div
          class={`dock ${position}`}
          style={isSide ? { width: `${width}px` } : { height: `${height}px` }}
        >
          <Panel onClose={() => prefer({ isOpen: false })} edge={<ResizeHandle />}>
            {(['left', 'bottom', 'top', 'right'] as const).map((edge) => (
              <IconButton
                key={edge}
                icon={edge}
                label={`Dock to ${edge}`}
                isPressed={edge === position}
                onClick={() => prefer({ position: edge })}
              />
            ))}
            <IconButton
              icon="popOut"
              label="Open in a window"
              onClick={() => setPopOut(openWindow())}
            />
          </Panel>
        </div>
      ) : (
        <Launcher />
      )}
    </div>
  )
}
