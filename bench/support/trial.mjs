/** Throws unless the two values are the same. `what` names the value in the error. */
export function expectSame(what, actual, expected) {
  if (!Object.is(actual, expected)) throw new Error(`${what}: expected ${expected}, got ${actual}`)
}

export const range = (length) => Array.from({ length }, (_, index) => index)

/** Resolves after the notifications that are scheduled now have been delivered. */
export const nextTimer = () => new Promise((resolve) => setTimeout(resolve))

/** A promise with its `resolve`, for waiting without polling. */
export function signal() {
  let resolve
  const promise = new Promise((settle) => (resolve = settle))
  return { promise, resolve }
}
