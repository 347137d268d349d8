import { expect, test } from 'vitest'
import { lint } from '../testing/lint.js'

const count = (code) => lint('no-result-spread', code).messages.length

test.each([
  'const { data, ...rest } = useQuery(options)',
  'const feed = useInfiniteQuery(options) as Feed; const { data, ...rest } = feed',
  'const notes = useQuery(options); const all = { ...notes, total: 1 }',
  'const notes = useQuery(options); const list = <List {...notes} />',
  'const [first] = useQueries({ queries }); const { ...all } = first',
  `import { createQuery } from 'freshet-query/svelte'; const { ...all } = createQuery(options)`,
])('reports %s', (code) => expect(count(code)).toBe(1))

test.each([
  'const { data, error } = useQuery(options)',
  'const notes = useQuery(options); const copy = { ...notes.data }',
  'const { mutate, ...rest } = useMutation(options)',
  'const [first, ...others] = useQueries({ queries })',
  `const { data, ...rest } = useQuery({ queryKey, notifyOnChangeProps: ['data'] })`,
  `import { useQuery } from '@tanstack/vue-query'; const { data, ...rest } = useQuery(options)`,
])('accepts %s', (code) => expect(count(code)).toBe(0))
