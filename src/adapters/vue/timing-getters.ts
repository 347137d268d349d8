import { watch } from 'vue'
import type { Ref } from 'vue'
import type { QueryObserver } from '../../core/index.js'

function readTimings(observer: QueryObserver): string {
  const { staleTime, refetchInterval } = observer.options
  return [staleTime, refetchInterval]
    .filter((option) => typeof option === 'function')
    .map((callback) => callback(observer.getCurrentQuery()))
    .join()
}

/**
 * Makes `staleTime: () => ms.value` and `refetchInterval: () => ms.value` reactive. They cannot be
 * read once like other getters, as the core must call them again with each state of the query.
 * `inputs` are the refs that change when the observers' options or states do.
 */
export function followTimingGetters(
  observers: () => QueryObserver[],
  inputs: Array<Readonly<Ref<unknown>>>,
): void {
  watch(
    () => {
      for (const input of inputs) void input.value
      return new Map(observers().map((observer) => [observer, readTimings(observer)]))
    },
    (now, before) => {
      for (const [observer, timings] of now) {
        if (timings !== (before.get(observer) ?? timings)) observer.onQueryUpdate()
      }
    },
  )
}
