import { environmentManager } from './environment.js'

/** Shows a failure that has no caller to go to, and that the app can live with. */
export function report(error: unknown): void {
  if (typeof reportError === 'function') reportError(error)
  else console.error(error)
}

/** Hands an error to whatever hears of unhandled rejections: a test runner, or a crash reporter. */
export function leaveUnhandled(error: unknown): void {
  void Promise.reject(error)
}

/** Shows what a user's callback threw as an uncaught error, except where that would end a server. */
export function reportThrown(error: unknown): void {
  const isLiveServer = environmentManager.isServer() && process.env.NODE_ENV !== 'test'
  if (typeof reportError === 'function' || isLiveServer) report(error)
  else leaveUnhandled(error)
}

/** Runs a user's callback so that, if it throws, the work around it goes on. */
export function guarded<Output>(callback: () => Output): Output | undefined
export function guarded<Input, Output>(
  callback: (input: Input) => Output,
  input: Input,
): Output | undefined
export function guarded(callback: (input?: unknown) => unknown, input?: unknown): unknown {
  try {
    return arguments.length > 1 ? callback(input) : callback()
  } catch (error) {
    reportThrown(error)
    return undefined
  }
}
