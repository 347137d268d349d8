/** Builders of query keys in each shape. Every call builds a new key, as a component does. */
export const keyShapes = {
  plain: {
    byId: (id) => ['notes', id],
    byFilter: (page) => ['notes', 'list', { status: 'open', page }],
    inGroup: (group, id) => ['notes', `group${group}`, id],
    group: (group) => ['notes', `group${group}`],
  },
  trpc: {
    byId: (id) => [['notes', 'byId'], { input: { id }, type: 'query' }],
    byFilter: (page) => [['notes', 'list'], { input: { status: 'open', page }, type: 'query' }],
    inGroup: (group, id) => [['notes', `group${group}`], { input: { id }, type: 'query' }],
    group: (group) => [['notes', `group${group}`]],
  },
}
