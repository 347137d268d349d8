import { expect, test } from 'vitest'
import { lint } from '../testing/lint.js'

const inHook = (body) => `function useNote(id, page, props, user) {\n${body}\n}`
const check = (body, settings?) => lint('complete-key', inHook(body), settings)
const query = (key, queryFn) => `useQuery({ queryKey: ${key}, queryFn: ${queryFn} })`

// `«…»` marks what the fix adds.
const withoutMarked = (code) => code.replace(/«.*?»/gs, '')
const withMarked = (code) => code.replace(/[«»]/g, '')

test.each([
  ['a parameter', query(`['a'«, id»]`, '() => get(id)')],
  ['several, once each', query('[«id, page»]', '() => get(id, page, id)')],
  ['after a trailing comma', query(`[\n'a',« id,» // why\n] as const`, '() => get(id)')],
  ['a field', query('[props.id«, props.page»]', '() => get(props.id, props.page)')],
  ['a field of what may be missing', query('[«user?.team?.id»]', '() => get(user!.team.id)')],
  ['a field with an odd name', query('[«user?.["a-b"]»]', `() => get(user['a-b'])`)],
  ['an object, not also its field', query('[«user»]', '() => get(user.name, user)')],
  ['all props, when only their id is there', query('[props.id«, props»]', '() => get(props)')],
  ['a value whose method is called', query('[«id»]', '() => api.get(id.trim())')],
  ['a computed index', query('[«page»]', '() => get(sizes[page])')],
  ['a shorthand property', query('[«id»]', '() => get({ id, page: 1 })')],
  ['state', `const [text] = useState(''); ${query('[«text»]', '() => get(text)')}`],
  ['a sibling in a pattern', `const { a, b } = props; ${query('[a«, b»]', '() => get(a, b)')}`],
  ['what a rest lacks', `const { a, ...rest } = props; ${query('[rest«, a»]', '() => get(a)')}`],
  ['a derived value', `const url = id + page; ${query('[id«, url»]', '() => get(url)')}`],
  ['an index', query('[«user?.[0]»]', '() => get(user[0])')],
  [
    'the input of a time, which differs in each render',
    `const now = new Date(), since = minus(now, page); ${query('[«page»]', '() => get(since)')}`,
  ],
  [
    'a Solid signal named as a getter',
    `const [getN] = createSignal(1); ${query('[«getN()»]', '() => get(getN())')}`,
  ],
  ['the input of a hook', `const late = useLate(id); ${query('[late«, id»]', '() => get(id)')}`],
  [
    'another search parameter',
    `const url = useSearchParams(), a = url.get('a'), b = url.get('b')
    ${query('[a«, b»]', '() => get(a, b)')}`,
  ],
  ['through a local function', `function load() { return get(id) } ${query('[«id»]', 'load')}`],
  [
    'through useCallback',
    `const load = useCallback(() => get(id), [id]); ${query('[«id»]', '() => load()')}`,
  ],
  ['beside skipToken', query('[«id»]', 'page ? () => get(id) : skipToken')],
  ['a choice of function', query('[«page»]', 'page ? getPage : getAll')],
  ["a factory's argument", query('[«id»]', 'loaderFor(id)')],
  ['in a method', `queryOptions({ queryKey: [«id»], async queryFn() { return get(id) } })`],
  ['in debounced', query('[«id»]', 'debounced(() => get(id), { waitMs: page })')],
  ['in a limit', query('[«id»]', 'limit(() => get(id), { priority: page })')],
  [
    'in parallelPages',
    query('[«id»]', 'parallelPages({ fetchPage: (it) => get(id, it), concurrency: page })'),
  ],
  [
    'in both functions of a live query',
    `live({ queryKey: [«id, page»], queryFn: () => get(id), subscribe: () => listen(page) })`,
  ],
  ['in a client call', `user.client.query({ queryKey: [«id»], queryFn: () => get(id) })`],
  ['a Vue ref', `const size = ref(1); ${query('[«size»]', '() => get(size.value)')}`],
  ['a Solid signal', `const [n] = createSignal(1); ${query('[«n()»]', '() => get(n())')}`],
  [
    'an Angular signal',
    `class A { n = input.required(); q = ${query('[«this.n()»]', '() => this.api.get(this.n())')} }`,
  ],
])('adds to the key: %s', (_name, code) => {
  const { messages, fixed } = check(withoutMarked(code))
  expect(messages).toHaveLength(1)
  expect(fixed).toBe(inHook(withMarked(code)))
  expect(check(withMarked(code)).messages).toEqual([])
})

test.each([
  ['nested in the key', query('[{ id, of: `${page}` }]', '() => get(id, page)')],
  ['an object for its fields', query('[props]', '() => get(props.id)')],
  ['an id for its object', query('[user?.id]', '() => get(user)')],
  ['a key factory', query('keys.note(id)', '() => get(id)')],
  [
    'a key in a constant',
    `const key = useMemo(() => [id], [id]); ${query('key', '() => get(id)')}`,
  ],
  ['an alias', `const { size = 1 } = props; ${query('[props.size]', '() => get(size)')}`],
  ['a rest', `const { a, ...rest } = props; ${query('[rest]', '() => get(props.b)')}`],
  ['a value derived from the key', `const url = urlOf(id); ${query('[id]', '() => get(url)')}`],
  ['a constant', `const size = 10; ${query('[]', '() => get(size, location.href, imported)')}`],
  ["the caller's key", query('props.queryKey', '() => get(id)')],
  ["the start of the caller's key", query(`[...props.key, 'a']`, '() => get(id)')],
  [
    'its own names',
    query('[]', '({ queryKey: [id] }) => { const page = 1; return get(id, page) }'),
  ],
  ['a type', query('[]', '() => get<typeof id>()')],
  ['a service', `const store = useStore(); ${query('[]', '() => store.notes.find()')}`],
  [
    'a client passed along',
    `const c = useQueryClient(); ${query('[]', '() => get(c, props.api, props.config)')}`,
  ],
  [
    'a callback',
    query('[]', '() => get(props.onProgress).then(props.parse).then(() => props.parse())'),
  ],
  [
    'well-known tools',
    `const db = useDb(); ${query('[]', '() => get(db, props.req, props.getToken)')}`,
  ],
  ["a promise's callback", query('[]', '() => get().then(props.parse).catch(user!)')],
  ['a typed function', `const use = (map: (a) => B) => ${query('[]', '() => get(map)')}`],
  ['a ref that is unwrapped', query('[id.value]', '() => get(unref(id))')],
  ['a key that grows', `const key = ['a']; if (id) key.push(id); ${query('key', '() => get(id)')}`],
  [
    "a key factory's nested query",
    `return { queryKey: [id], contextQueries: { likes: (n) => ({ queryKey: [n], queryFn: () => get(id, n) }) } }`,
  ],
  ['a translator', `const { t } = useTranslation(); ${query('[]', '() => get(t)')}`],
  ['a ref', `const last = useRef(); ${query('[]', '() => get(last.current)')}`],
  ['its own count', `let tries = 0; ${query('[]', '() => get(tries++)')}`],
  [
    'circular declarations',
    `var a = b, b = a, c = [...c], d = f(d); ${query('c', '() => get(d)')}`,
  ],
  ['a recursive helper', `const load = () => load(); ${query('[]', 'load')}`],
])('accepts %s', (_name, code) => {
  expect(check(code).messages).toEqual([])
})

test.each([
  ['comes from a factory', query('keys.all()', '() => get(page)')],
  ['is a shared constant', `const key = ['a']; ${query('key', '() => get(page)')}`],
  ['comes before the variable', `${query('[]', '() => get(late)')}; const late = useLate()`],
  [
    'sees another of that name',
    `const load = () => get(page); { const page = 1; ${query('[]', 'load')} }`,
  ],
])('reports without a fix when the key %s', (_name, code) => {
  expect(check(code)).toEqual({
    messages: [expect.stringMatching(/Add (page|late) to it/)],
    fixed: inHook(code),
  })
})

test('reports a secret, and does not write it into the key', () => {
  const code = query('[]', '() => get(user.accessToken)')
  expect(check(code)).toEqual({ messages: [expect.any(String)], fixed: inHook(code) })
})

test.each([
  query('[«id, () => props.page»]', '() => get(id.value, props.page)'),
  'useQuery(() => ({ queryKey: [«id?.value, props.page»], queryFn: () => get(id.value, props.page) }))',
])('keeps a Vue key reactive: %s', (call) => {
  const code = `import { useQuery } from 'freshet-query/vue'; ${inHook(call)}`
  expect(lint('complete-key', withoutMarked(code)).fixed).toBe(withMarked(code))
  expect(lint('complete-key', withMarked(code)).messages).toEqual([])
})

test('leaves out the names in `ignore`', () => {
  const code = query('[]', '() => get(user.token, id, page)')
  const { fixed } = check(code, { options: [{ ignore: ['token', 'page'] }] })
  expect(fixed).toContain('queryKey: [id]')
})

test("counts a file's top level as changing only in a single-file component", () => {
  const code = `const { id } = $props(); const size = 10; ${query('[]', '() => get(id, size)')}`
  expect(lint('complete-key', code).messages).toEqual([])
  expect(lint('complete-key', code, { filename: 'note.svelte' }).fixed).toContain('queryKey: [id]')
})
