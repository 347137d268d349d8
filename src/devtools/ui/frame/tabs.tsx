/** @jsxRuntime classic */
/** @jsx h */
import { formatCount } from '../formats.js'
import { h } from '../vendor.js'

export interface Tab {
  name: string
  count?: number
  isWarning?: boolean
}

interface TabsProps {
  tabs: Tab[]
  current: Tab
  onChoose: (name: string) => void
}

export function Tabs({ tabs, current, onChoose }: TabsProps) {
  function onKeyDown(event: KeyboardEvent) {
    const index = tabs.indexOf(current)
    const targets: Record<string, number> = {
      ArrowRight: index + 1,
      ArrowLeft: index - 1,
      Home: 0,
      End: -1,
    }
    if (!Object.hasOwn(targets, event.key)) return
    event.preventDefault()
    const next = (targets[event.key]! + tabs.length) % tabs.length
    const button = (event.currentTarget as HTMLElement).children[next] as HTMLElement
    button.focus()
    onChoose(tabs[next]!.name)
  }

  return (
    <div role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
      {tabs.map((tab) => (
        <button
          key={tab.name}
          role="tab"
          aria-selected={tab === current}
          tabIndex={tab === current ? 0 : -1}
          onClick={() => onChoose(tab.name)}
        >
          {tab.name}
          {!!tab.count && (
            <span class={tab.isWarning ? 'count warning' : 'count'}>{formatCount(tab.count)}</span>
          )}
        </button>
      ))}
    </div>
  )
}
