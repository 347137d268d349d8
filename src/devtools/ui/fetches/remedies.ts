import type { LinkKind } from '../../recording/links.js'

interface Remedy {
  name: string
  cause: string
  /** Text between backticks is code. */
  advice: string
}

export const remedies: Record<LinkKind, Remedy> = {
  dependent: {
    name: 'Dependent query',
    cause: 'Its key or `enabled` needs the reply before it.',
    advice: 'Join the two on the server, or look it up by something that you know from the start.',
  },
  child: {
    name: 'Child waits for parent',
    cause: 'Its component mounts only once the parent has data.',
    advice:
      'Hoist the query into the parent, or prefetch it there. If it needs the parent’s reply, join the two on the server.',
  },
  lazy: {
    name: 'Lazy component',
    cause: 'Its component’s code is downloaded only once the parent has data.',
    advice: 'Hoist the query out of the lazy chunk, or prefetch it beside the `import()`.',
  },
  suspense: {
    name: 'Serial suspense',
    cause: 'Rendering stopped at the query before it.',
    advice:
      'In one component, load both with `useSuspenseQueries`. In a child, prefetch it above the boundary.',
  },
  sequence: {
    name: 'Awaited in turn',
    cause: 'The code asks for it only after the reply before it.',
    advice: 'Start both at once with `Promise.all`, or join the two on the server.',
  },
}
