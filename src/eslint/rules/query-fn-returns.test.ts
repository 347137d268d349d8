import { expect, test } from 'vitest'
import { lint } from '../testing/lint.js'

const count = (code) => lint('query-fn-returns', code).messages.length
const query = (queryFn) => `const options = { queryKey: ['a'], queryFn: ${queryFn} }`

test.each([
  query('async () => { await get() }'),
  query('() => { get().then((reply) => { return reply.json() }) }'),
  query('() => { if (!id) return; return get(id) }'),
  query('async () => { try { return await get() } catch (error) { log(error) } }'),
  query('() => void get()'),
  query('() => (id ? get(id) : undefined)'),
  query('() => get().then((reply) => { reply.json() }).finally(done)'),
  query('async () => { return await get().catch((error) => { log(error) }) }'),
  query('() => { switch (kind) { case 1: return 1; default: get() } }'),
  query('() => { try { switch (kind) { case 1: return 1 } } catch (error) { log(error) } }'),
  query('id ? () => undefined : skipToken'),
  query('debounced(() => { get() }, { waitMs: 100 })'),
  query('parallelPages({ fetchPage() { get() } })'),
  `const limit = limited({ concurrency: 2 }); ${query('limit(() => { get() })')}`,
  `${query('load')}; async function load() { await get() }`,
  'live({ ...options, queryFn() { get() }, subscribe() {} })',
])('reports %s', (code) => expect(count(code)).toBe(1))

test.each([
  query('() => get()'),
  query('() => { if (!id) return null; list.forEach(() => { return }); return get(id) }'),
  query(`() => { throw new Error('Only read from the cache') }`),
  query('async () => { try { return await get() } catch (error) { throw error } finally {} }'),
  query('async () => { while (true) { if (await isDone()) return 1 } }'),
  query(`() => { switch (kind) { case 'a': return 1; case 'b': return 2 } }`),
  query('withReply((reply) => { reply(1) })'),
  query('imported'),
  query('() => get().then(() => { log() }).then(read).finally(() => { log() })'),
  query('() => get().catch((error) => { log(error); throw error })'),
  query('() => { try { switch (kind) { case 1: return 1 } } catch (error) { throw error } }'),
  'const other = { queryFn() {} }',
])('accepts %s', (code) => expect(count(code)).toBe(0))
