/** @jsxRuntime classic */
/** @jsx h */
import { h } from '../vendor.js'

const frame = 'M2.5 3h11v10h-11z'

const outlines = {
  logo: 'M2 4.5c2-2 4 2 6 0s4 2 6 0M2 8c2-2 4 2 6 0s4 2 6 0M2 11.5c2-2 4 2 6 0s4 2 6 0',
  close: 'M4 4l8 8M12 4l-8 8',
  clear: 'M8 2.5a5.5 5.5 0 100 11 5.5 5.5 0 000-11zM4.2 11.8l7.6-7.6',
  copy: 'M6 6h7.5v7.5H6zM3.5 10h-1V2.5H10v1',
  edit: 'M3 13l.6-3 7.4-7.4L13.4 5 6 12.4zM9.5 4.1l2.4 2.4',
  trash: 'M3 4.5h10M6.5 2.5h3M4.5 4.5l.5 9h6l.5-9',
  online: 'M1.5 6a9.5 9.5 0 0113 0M4 8.8a6 6 0 018 0M6.5 11.4a2.4 2.4 0 013 0L8 13z',
  offline: 'M1.5 6a9.5 9.5 0 0113 0M4 8.8a6 6 0 018 0M6.5 11.4a2.4 2.4 0 013 0L8 13zM3 2l10 12',
  theme: 'M8 2.5a5.5 5.5 0 100 11 5.5 5.5 0 000-11zv11M9.5 3v10M11 3.5v9M12.2 5v6',
  bottom: `${frame}M2.5 10h11M2.5 11.5h11`,
  top: `${frame}M2.5 6h11M2.5 4.5h11`,
  left: `${frame}M5.5 3v10M4 3v10`,
  right: `${frame}M10.5 3v10M12 3v10`,
  popOut: 'M7 3.5H3v9.5h9.5V9M9.5 2.5h4v4M13.5 2.5l-6 6',
  warning: 'M8 2.5l6 10.5H2zM8 6.5v3M8 11.2v.1',
  check: 'M8 2.5a5.5 5.5 0 100 11 5.5 5.5 0 000-11zM5.5 8.2l1.8 1.8 3.2-3.6',
}

export function Icon({ name }: { name: keyof typeof outlines }) {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={outlines[name]} />
    </svg>
  )
}

interface IconButtonProps {
  icon: keyof typeof outlines
  label: string
  isPressed?: boolean
  onClick: () => void
}

export function IconButton({ icon, label, isPressed, onClick }: IconButtonProps) {
  return (
    <button
      class="icon-button"
      title={label}
      aria-label={label}
      aria-pressed={isPressed}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  )
}
