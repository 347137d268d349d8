import { live } from 'freshet-query'

/** Live options for numbered rooms, and the connections that are open, by room. */
export function liveRooms() {
  const connections = new Map()
  const room = (id) =>
    live({
      queryKey: ['room', id],
      queryFn: async () => `room ${id}`,
      lingerMs: 0,
      subscribe(context) {
        connections.set(id, context)
        return () => connections.delete(id)
      },
    })
  const say = (id, text) => connections.get(id).update((said) => `${said} ${text}`)
  return { room, connections, say, drop: (id) => connections.get(id).fail() }
}
