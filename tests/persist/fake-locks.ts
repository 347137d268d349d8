/** As much of the Web Locks API as the library uses. Node 20 has none. */
export function fakeLocks() {
  const queues = new Map<string, Array<{ grant: () => void; lose: (error) => void }>>()
  const nextTask = () => new Promise((resolve) => setImmediate(resolve))

  return {
    async query() {
      await nextTask()
      return { held: [...queues].flatMap(([name, queue]) => (queue.length ? { name } : [])) }
    },

    async request(name, { signal, ifAvailable, steal }, callback) {
      await nextTask()
      signal?.throwIfAborted()
      const queue = queues.get(name) ?? []
      queues.set(name, queue)
      if (ifAvailable && queue.length) return callback(null)
      const place = { grant() {}, lose(_error) {} }
      try {
        await new Promise<void>((resolve, reject) => {
          place.grant = resolve
          signal?.addEventListener('abort', () => reject(signal.reason))
          if (steal) queue.splice(0, 1, place)[0]?.lose(new DOMException('Stolen', 'AbortError'))
          else queue.push(place)
          if (queue[0] === place) resolve()
        })
        return await new Promise((resolve, reject) => {
          place.lose = reject
          Promise.resolve(callback({ name })).then(resolve, reject)
        })
      } finally {
        if (queue.includes(place)) queue.splice(queue.indexOf(place), 1)
        queue[0]?.grant()
      }
    },
  }
}
