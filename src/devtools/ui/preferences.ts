import type { Settings } from '../inspector.js'
import { checkOptions, type DevtoolsPosition, type Theme } from '../options.js'

export interface Preferences {
  isOpen: boolean
  position: DevtoolsPosition
  theme: Theme
  hideDisabledQueries: boolean
  tab: string
  width: number
  height: number
}

/** What the user has picked in the panel. It outranks the options. */
export type Choices = Partial<Preferences>

const storageKey = 'freshet-devtools'
const version = 1

export function preferencesFrom(settings: Partial<Settings>, choices: Choices): Preferences {
  return {
    isOpen: settings.initialIsOpen ?? false,
    position: settings.position ?? 'bottom',
    theme: settings.theme ?? 'system',
    hideDisabledQueries: settings.hideDisabledQueries ?? false,
    tab: 'Queries',
    width: 620,
    height: 420,
    ...choices,
  }
}

/** Drops each choice whose option the app has just changed: the later word wins. */
export function withoutOverruled(choices: Choices, before: Settings, after: Settings): Choices {
  const [old, current] = [preferencesFrom(before, {}), preferencesFrom(after, {})]
  const isUnchanged = (name: keyof Preferences) => old[name] === current[name]
  return Object.fromEntries(
    Object.entries(choices).filter(([name]) => isUnchanged(name as keyof Preferences)),
  )
}

export function loadChoices(): Choices {
  try {
    const stored = JSON.parse(localStorage.getItem(storageKey) ?? '{}')
    if (stored.version !== version) return {}
    const choices = Object.fromEntries(
      Object.entries(preferencesFrom({}, {}))
        .filter(([name, example]) => typeof stored[name] === typeof example)
        .map(([name]) => [name, stored[name]]),
    )
    checkOptions(choices)
    return choices
  } catch {
    return {}
  }
}

export function saveChoices(choices: Choices): void {
  try {
    localStorage.setItem(storageKey, JSON.stringify({ version, ...choices }))
  } catch {
    // Where storage is blocked or full, the choices last as long as the page.
  }
}
