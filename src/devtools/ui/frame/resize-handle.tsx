/** @jsxRuntime classic */
/** @jsx h */
import { useSession } from '../session.js'
import { h } from '../vendor.js'

const smallest = { width: 340, height: 160 }
const keyStep = 24

export function ResizeHandle() {
  const { preferences, prefer } = useSession()
  const { position } = preferences
  const isSide = position === 'left' || position === 'right'
  const dimension = isSide ? 'width' : 'height'
  const growsForward = position === 'left' || position === 'top'
  const largest = isSide ? innerWidth : innerHeight
  const size = Math.min(preferences[dimension], largest)

  function resize(to: number) {
    prefer({ [dimension]: Math.round(Math.max(smallest[dimension], Math.min(to, largest))) })
  }

  function onPointerMove(event: PointerEvent) {
    if (!(event.currentTarget as Element).hasPointerCapture(event.pointerId)) return
    const offset = isSide ? event.clientX : event.clientY
    resize(growsForward ? offset : largest - offset)
  }

  function onKeyDown(event: KeyboardEvent) {
    const [back, forward] = isSide ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown']
    if (event.key !== back && event.key !== forward) return
    event.preventDefault()
    resize(size + ((event.key === forward) === growsForward ? keyStep : -keyStep))
  }

  return (
    <div
      class="resize"
      role="separator"
      tabIndex={0}
      aria-label="Resize the panel"
      aria-orientation={isSide ? 'vertical' : 'horizontal'}
      aria-valuemin={smallest[dimension]}
      aria-valuemax={largest}
      aria-valuenow={size}
      onPointerDown={(event) => {
        event.preventDefault()
        event.currentTarget.setPointerCapture(event.pointerId)
      }}
      onPointerMove={onPointerMove}
      onKeyDown={onKeyDown}
    />
  )
}
