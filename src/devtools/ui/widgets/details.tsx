/** @jsxRuntime classic */
/** @jsx h */
import { h, useLayoutEffect, useRef, type ComponentChildren } from '../vendor.js'
import { IconButton } from './icons.js'

interface DetailsProps {
  label: string
  title: string
  onClose: () => void
  children: ComponentChildren
}

/** The pane beside a table that describes its selected row. */
export function Details({ label, title, onClose, children }: DetailsProps) {
  const pane = useRef<HTMLDivElement>(null)
  // The pane also goes when its row does, as after Remove, and must not take the focus with it.
  useLayoutEffect(() => {
    const element = pane.current!
    return () => {
      if (!element.matches(':focus-within')) return
      element.parentElement?.querySelector<HTMLElement>('[role=grid]')?.focus()
    }
  }, [])
  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== 'Escape') return
    event.stopPropagation()
    onClose()
  }
  return (
    <div ref={pane} class="details" role="group" aria-label={label} onKeyDown={onKeyDown}>
      <div class="details-title">
        <IconButton icon="close" label="Close details" onClick={onClose} />
        <code title={title}>{title}</code>
      </div>
      <div class="details-body" tabIndex={0}>
        {children}
      </div>
    </div>
  )
}

export function Section({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <div class="section" role="group" aria-label={title}>
      <div class="section-title">{title}</div>
      {children}
    </div>
  )
}

export function Facts({ facts }: { facts: Record<string, ComponentChildren> }) {
  return (
    <dl class="facts">
      {Object.entries(facts).map(([name, fact]) =>
        fact === undefined ? null : (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{fact}</dd>
          </div>
        ),
      )}
    </dl>
  )
}

export function Status({ name }: { name: string }) {
  return <span class={`status ${name}`}>{name}</span>
}
