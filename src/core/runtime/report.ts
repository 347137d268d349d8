/** Shows an error that has no caller to go to, as an uncaught one would be shown. */
export function report(error: unknown): void {
  if (typeof reportError === 'function') reportError(error)
  else console.error(error)
}

/** Runs a user's callback so that, if it throws, the work around it goes on. */
export function guarded<Input, Output>(
  callback: (input: Input) => Output,
  input?: Input,
): Output | undefined {
  try {
    return callback(input as Input)
  } catch (error) {
    report(error)
    return undefined
  }
}
