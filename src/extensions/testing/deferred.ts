export interface Deferred<Value> {
  promise: Promise<Value>
  resolve(value: Value): void
  reject(error: unknown): void
}

/** A promise that the test settles when it chooses. */
export function deferred<Value = unknown>(): Deferred<Value> {
  const controls = {} as Deferred<Value>
  controls.promise = new Promise((resolve, reject) => Object.assign(controls, { resolve, reject }))
  return controls
}

/** A function whose calls stay open until the test answers them through `calls`. */
export function answeredByHand<Args extends unknown[] = any[], Value = any>() {
  const calls: Array<Deferred<Value> & { args: Args }> = []
  const call = (...args: Args): Promise<Value> => {
    const reply = deferred<Value>()
    calls.push({ ...reply, args })
    return reply.promise
  }
  return Object.assign(call, { calls })
}
