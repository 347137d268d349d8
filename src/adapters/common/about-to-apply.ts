/** Marks options so that their predicted result shows the fetch that they are about to start. */
export function aboutToApply<Options>(options: Options, isRestoring: boolean): Options {
  return { ...options, _optimisticResults: isRestoring ? 'isRestoring' : 'optimistic' }
}
