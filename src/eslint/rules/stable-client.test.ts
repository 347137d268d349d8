import { expect, test } from 'vitest'
import { lint } from '../testing/lint.js'

const count = (code) => lint('stable-client', code).messages.length
const app = (made) => `function App() { return <Provider client={new ${made}()} /> }`

test.each([
  app('QueryClient'),
  'const useClient = () => new QueryClient()',
  'const App = memo(() => { const client = props.client ?? new QueryClient() })',
  'function App({ client = new QueryClient() }) {}',
  'function App() { let client; client = new QueryClient() }',
  'export default () => <Provider client={new QueryClient()} />',
  'class App { render() { return <Provider client={new QueryClient()} /> } }',
])('reports %s', (code) => expect(count(code)).toBe(1))

test.each([
  'const client = new QueryClient()',
  'function makeClient() { return new QueryClient() }',
  'function App() { const [client] = useState(() => new QueryClient()) }',
  'function App() { const [client] = useState(new QueryClient()) }',
  'function App() { const ref = useRef(); ref.current ??= new QueryClient() }',
  'let client; function App() { if (!client) client = new QueryClient() }',
  'async function Page() { const client = new QueryClient() }',
  'function Page() { const client = new QueryClient(); return <B state={dehydrate(client)} /> }',
  'function App({ QueryClient }) { new QueryClient() }',
])('accepts %s', (code) => expect(count(code)).toBe(0))

test.each([
  ['freshet-query', 1],
  ['freshet-query/preact', 1],
  ['freshet-query/react/legacy', 1],
  ['@tanstack/react-query', 1],
  ['@tanstack/preact-query', 1],
  ['@tanstack/query-core', 1],
  ['react-query', 1],
  ['freshet-query/solid', 0],
  ['@tanstack/solid-query', 0],
  ['freshet-query-lookalike', 0],
  ['./own-client', 0],
])('an import from %s gives %i reports, under any name', (module, expected) => {
  expect(count(`import { QueryClient as Client } from '${module}'; ${app('Client')}`)).toBe(
    expected,
  )
  expect(count(`import * as all from '${module}'; ${app('all.QueryClient')}`)).toBe(expected)
})

test("accepts the core's client in a Solid component, which runs once", () => {
  const imports = `import 'solid-js'; import { QueryClient } from 'freshet-query';`
  expect(count(imports + app('QueryClient'))).toBe(0)
})
