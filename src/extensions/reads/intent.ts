import { noop } from '../../core/index.js'
import { after } from '../../core/toolkit.js'

interface Settings {
  /** Calls with one element and one id share a watch. */
  id: string
  when: 'hover' | 'visible'
  waitMs: number
}

/** What the element's events mean. */
interface Intent {
  begin(): void
  end(): void
  act(): void
}

interface Watch {
  readonly listeners: Set<() => void>
  stop(): void
}

const watchesByElement = /* @__PURE__ */ new WeakMap<Element, Map<string, Watch>>()

/**
 * Calls the listener when the user shows interest in an element, until its clean-up is called.
 *
 * React runs an inline ref anew with each render. A watch that began anew would lose its wait, and
 * would see a visible element appear again and again. So it outlasts its listeners by a microtask.
 */
export function onIntent(element: Element, settings: Settings, listener: () => void): () => void {
  const watches = watchesByElement.get(element) ?? new Map<string, Watch>()
  const watch = watches.get(settings.id) ?? startWatch(element, settings)
  watchesByElement.set(element, watches.set(settings.id, watch))
  watch.listeners.add(listener)
  return () => {
    watch.listeners.delete(listener)
    void Promise.resolve().then(() => {
      if (watch.listeners.size > 0 || watches.get(settings.id) !== watch) return
      watches.delete(settings.id)
      watch.stop()
    })
  }
}

function startWatch(element: Element, { when, waitMs }: Settings): Watch {
  const listeners = new Set<() => void>()
  let cancelWait: (() => void) | undefined
  const intent: Intent = {
    begin() {
      if (waitMs === 0) intent.act()
      else cancelWait ??= after(waitMs, intent.act)
    },
    end() {
      cancelWait?.()
      cancelWait = undefined
    },
    act() {
      intent.end()
      for (const listener of listeners) listener()
    },
  }
  const stopWatching = (when === 'hover' ? watchHover : watchVisibility)(element, intent)
  function stop(): void {
    stopWatching()
    intent.end()
  }
  return { listeners, stop }
}

function watchHover(element: Element, { begin, end, act }: Intent): () => void {
  const listeners = Object.entries({
    pointerenter: begin,
    focus: begin,
    focusin: begin,
    pointerleave: end,
    blur: end,
    focusout: end,
    touchstart: act,
  })
  for (const [type, listener] of listeners)
    element.addEventListener(type, listener, { passive: true })
  return () => {
    for (const [type, listener] of listeners) element.removeEventListener(type, listener)
  }
}

function watchVisibility(element: Element, { begin, end }: Intent): () => void {
  if (typeof IntersectionObserver !== 'function') return noop
  const observer = new IntersectionObserver((entries) => {
    for (const { isIntersecting } of entries) {
      if (isIntersecting) begin()
      else end()
    }
  })
  observer.observe(element)
  return () => observer.disconnect()
}
