// A form that opens while its predecessor is still saving takes that draft over. With a draft of its
// own it would show older text, and its saves could overtake the running one.
import type { QueryClient } from '../../core/index.js'
import { perSession } from '../../core/hooks.js'
import { expose } from '../common/inspection.js'
import type { KeyDraft, KeyDraftOptions } from './key-draft.js'

const leftDraftsOf = /* @__PURE__ */ perSession((client, session) => {
  const left = new Map<string, KeyDraft<any>>()
  session.onEnd(expose(client, 'drafts', () => [...left.values()].filter(isOnOffer)))
  return left
})

export function leave(client: QueryClient, draft: KeyDraft<any>): void {
  draft.unmount()
  const left = leftDraftsOf(client)
  for (const [queryHash, other] of left) if (!isOnOffer(other)) left.delete(queryHash)
  if (isOnOffer(draft)) left.set(draft.options.queryHash, draft)
}

export function leftDraft<Data>(
  client: QueryClient,
  { queryHash, storage }: KeyDraftOptions<Data>,
): KeyDraft<Data> | undefined {
  const draft = leftDraftsOf(client).get(queryHash)
  return draft && isOnOffer(draft) && draft.options.storage === storage ? draft : undefined
}

function isOnOffer(draft: KeyDraft<any>): boolean {
  return draft.isAtWork && !draft.isMounted && !draft.isOver
}
