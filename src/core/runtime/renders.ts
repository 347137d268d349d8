// React walks a list to render one of its rows, so a turn of the event loop for each is quadratic.
import { schedule } from './notify.js'
import { guarded } from './report.js'

type Render = () => void

/** The renders that one stretch of synchronous code has asked for. They share a turn. */
interface RenderGroup {
  renders: Array<Render>
  /** A test may swap its timers in mid-stretch, and drop the turn that the group waits for. */
  timers: unknown
}

/**
 * A group waits for its own turn, since an earlier one would overtake the timers that were set in
 * between. But with more than this many waiting the page has fallen behind, and one turn serves all.
 */
const BACKLOG = 8

const waitingGroups = /* @__PURE__ */ new Set<RenderGroup>()
let openGroup: RenderGroup | undefined

function currentGroup(): RenderGroup {
  if (openGroup?.timers === setTimeout) return openGroup
  const group: RenderGroup = { renders: [], timers: setTimeout }
  openGroup = group
  // Not `queueMicrotask`, which fake clocks replace.
  void Promise.resolve().then(() => close(group))
  return group
}

function close(group: RenderGroup): void {
  if (openGroup === group) openGroup = undefined
}

function takeTurn(own: RenderGroup): void {
  for (const group of waitingGroups.size > BACKLOG ? [...waitingGroups] : [own]) {
    close(group)
    waitingGroups.delete(group)
    for (const render of group.renders.splice(0)) guarded(render)
  }
}

/** Like `schedule`, but a render may share its turn with others. */
export function scheduleRender(render: Render): void {
  const group = currentGroup()
  if (group.renders.push(render) > 1) return
  waitingGroups.add(group)
  schedule(() => takeTurn(group))
}

/** Subscribes to a store so that any number of changes make one scheduled `onStoreChange`. */
export function subscribeToSnapshot(
  subscribe: (listener: () => void) => () => void,
  onStoreChange: () => void,
): () => void {
  let hasChanged = false
  let isStopped = false
  let waitsIn: RenderGroup | undefined
  const deliver = (): void => {
    if (!hasChanged || isStopped) return
    hasChanged = false
    onStoreChange()
  }
  const unsubscribe = subscribe(() => {
    hasChanged = true
    // It does not rely on the turn of an earlier group, which a fake clock may have dropped.
    if (waitsIn === currentGroup()) return
    waitsIn = currentGroup()
    scheduleRender(deliver)
  })
  return () => {
    isStopped = true
    unsubscribe()
  }
}
