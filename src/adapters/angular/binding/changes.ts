import { signal, untracked } from '@angular/core'

/** A signal without a value, for what changes outside Angular. */
export interface Changes {
  /** Makes the running `computed` depend on the changes. */
  track(): void
  notify(): void
}

export function createChanges(): Changes {
  const count = signal(0)
  return {
    track: () => void count(),
    // The core may call this while Angular runs a template, where only untracked writes are allowed.
    notify: () => untracked(() => count.update((before) => before + 1)),
  }
}
