export const inspectorTag = 'freshet-devtools'

const actions = [
  'pointerdown',
  'click',
  'keydown',
  'input',
  'change',
  'wheel',
  'touchmove',
  'popstate',
]
const intents = ['pointerover', 'focusin']

/** Remembers when the user last used the page. Without a DOM, that is never. */
export class UserInput {
  lastActionAt = -Infinity
  /** Hovering and focusing count too: apps prefetch on them. */
  lastIntentAt = -Infinity

  constructor() {
    for (const type of [...actions, ...intents]) {
      globalThis.addEventListener?.(type, this, { capture: true, passive: true })
    }
  }

  handleEvent(event: Event): void {
    const target = event.target as Partial<HTMLInputElement> | null
    if (target?.localName === inspectorTag) return
    // A tick box reports its change after its click, when the fetch may have begun already.
    const isTickBox = target?.type === 'checkbox' || target?.type === 'radio'
    if (isTickBox && (event.type === 'input' || event.type === 'change')) return
    this.lastIntentAt = performance.now()
    if (actions.includes(event.type)) this.lastActionAt = this.lastIntentAt
  }

  stop(): void {
    for (const type of [...actions, ...intents]) {
      globalThis.removeEventListener?.(type, this, { capture: true })
    }
  }
}
