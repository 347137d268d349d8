// What each kind of step does to a page. A step with nothing to act on does nothing.
import { startTransition } from 'react'
import { pick, type Settings, type Step } from '../drawing.js'
import type { StepKind } from './histories.js'
import type { Page } from './page.js'
import { keyOf, queryOptions } from './parts.js'

function editParts(page: Page, step: Step, edit: (parts: Settings[]) => Settings[]) {
  if (step.inTransition) startTransition(() => page.setParts(edit))
  else page.setParts(edit)
}

const editPart = (changes: (part: Settings, step: Step) => Settings) => (page: Page, step: Step) =>
  editParts(page, step, (parts) =>
    parts.map((part) => (part === pick(parts, step) ? { ...part, ...changes(part, step) } : part)),
  )

const filtersOf = ({ key }: Step) => ({ queryKey: keyOf(key) })

const steps: Record<StepKind, (page: Page, step: Step) => unknown> = {
  mount(page, step) {
    const part = { ...step, id: ++page.partCount, generation: 0 }
    editParts(page, step, (parts) => [...parts, part])
  },
  unmount: (page, step) =>
    editParts(page, step, (parts) => parts.filter((part) => part !== pick(parts, step))),
  remount: editPart(({ generation }) => ({ generation: generation + 1 })),
  setKey: editPart((_, { key }) => ({ key })),
  setOptions: editPart((part, { options }) => ({ options: { ...part.options, ...options } })),
  toggleActivity: editPart(({ isHidden }) => ({ isHidden: !isHidden })),
  renderAgain: (page, step) => editParts(page, step, (parts) => [...parts]),
  click: ({ host }, step) => pick([...host.querySelectorAll('button')], step)?.click(),
  resetBoundaries: ({ host }) => host.querySelectorAll('a').forEach((link) => link.click()),

  reply: ({ server }, step) => pick(server.open, step)?.reply(step.value),
  fail: ({ server }, step) => pick(server.open, step)?.fail(),
  write: ({ client }, { key, value }) => client.setQueryData(keyOf(key), { key, value }),
  prefetch: (page, { key }) => page.client.prefetchQuery(queryOptions(page, key)),
  invalidate: ({ client }, step) => client.invalidateQueries(filtersOf(step)),
  cancel: ({ client }, step) => client.cancelQueries(filtersOf(step)),
  reset: ({ client }, step) => client.resetQueries(filtersOf(step)),
  remove: ({ client }, step) => client.removeQueries(filtersOf(step)),

  toggleFocus: ({ lib: { focusManager } }) => focusManager.setFocused(!focusManager.isFocused()),
  toggleNetwork: ({ lib: { onlineManager } }) => onlineManager.setOnline(!onlineManager.isOnline()),
  wait() {},
}

export const play = (page: Page, step: Step) =>
  page.settle(() => steps[step.do as StepKind](page, step), step.ms)
