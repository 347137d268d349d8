/** Whether there is no `window`. Prefer `environmentManager.isServer()`, which can be overridden. */
export const isServer: boolean = typeof window === 'undefined' || 'Deno' in globalThis

let detect = (): boolean => isServer

/**
 * Decides whether this is a server, where by default nothing is retried, polled or collected.
 * A long-lived worker has no `window` either: call `setIsServer(() => false)` there.
 */
export const environmentManager = {
  isServer: (): boolean => detect(),
  setIsServer(isServerValue: () => boolean): void {
    detect = isServerValue
  },
}
