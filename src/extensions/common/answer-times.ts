// Every tab that showed a write refetches after it. Dated by the server's answer, and not by when
// each tab heard of that, those refetches can all share one request.
import { type AnyMutation, type AnyQuery, contextOf } from '../../core/hooks.js'
import { clockOf } from './clock.js'

const heardAnswers = /* @__PURE__ */ new WeakMap<AnyMutation, number>()
const lastAnswers = /* @__PURE__ */ new WeakMap<AnyQuery, number>()

/** Notes when a write that another tab sent was answered. */
export function hearAnswer(mutation: AnyMutation, answeredAt: number): void {
  clockOf(contextOf(mutation).client).hear(answeredAt)
  heardAnswers.set(mutation, answeredAt)
}

/** Notes that a write to these queries is answered: just now, unless another tab has said when. */
export function recordAnswer(mutation: AnyMutation, queries: Iterable<AnyQuery>): void {
  const at = heardAnswers.get(mutation) ?? clockOf(contextOf(mutation).client).nextMillisecond()
  for (const query of queries) lastAnswers.set(query, Math.max(lastAnswerFor(query), at))
}

/** A reply that was asked for after this time holds all of the query's settled writes. */
export function lastAnswerFor(query: AnyQuery): number {
  return lastAnswers.get(query) ?? 0
}
