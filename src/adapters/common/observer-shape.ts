/** The shape that every observer has. */
export interface Observer<Options, Result = unknown> {
  subscribe(listener: () => void): () => void
  setOptions(options: Options): void
  getCurrentResult(): Result
}

export type ResultOf<Bound extends Observer<never>> = ReturnType<Bound['getCurrentResult']>

export function resultOf<Bound extends Observer<never>>(observer: Bound): ResultOf<Bound> {
  return observer.getCurrentResult() as ResultOf<Bound>
}
