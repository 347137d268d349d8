import { expect, test } from 'vitest'
import { lint } from '../testing/lint.js'

const messages = (code) => lint('no-result-in-deps', code).messages

test.each([
  ['const notes = useQuery(options); useEffect(run, [id, notes])', 'notes.data'],
  ['const add = useMutation(options); React.useCallback(run, [add])', 'add.mutate'],
  ['const all = useQueries({ queries }); useMemo(run, [all])', 'combine'],
  ['const [first] = useQueries({ queries }); useMemo(run, [first])', 'first.data'],
  ['const useNotes = () => useQuery(options), it = useNotes(); useMemo(run, [it])', 'it.data'],
])('reports %s', (code, advice) => {
  expect(messages(code)).toEqual([expect.stringContaining(advice)])
})

test.each([
  'const notes = useQuery(options); useEffect(run, [notes.data, , notes.refetch])',
  'const { data } = useQuery(options); useEffect(run, [data])',
  'const total = useQueries({ queries, combine }); useMemo(run, [total])',
  'const notes = useQuery(options); function Row({ notes }) { useEffect(run, [notes]) }',
  'const useLoop = () => useLoop(), it = useLoop(); useMemo(run, [it])',
  `import { useQuery } from '@apollo/client'; const it = useQuery(q); useEffect(run, [it])`,
])('accepts %s', (code) => expect(messages(code)).toEqual([]))
