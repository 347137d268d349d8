// samples.test.ts copies this beside the files that it takes from the manual, and runs it there.
// @vitest-environment happy-dom
import { act, cleanup, configure, fireEvent, render, screen, waitFor } from '@testing-library/react'
import { http, HttpResponse } from 'msw'
import { setupServer } from 'msw/node'
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest'
import { ProfilePage } from './profile-form'
import { renderWithClient } from './render'
import { Uploader } from './uploader'

configure({ asyncUtilTimeout: 20_000 })
const server = setupServer()
beforeAll(() => server.listen({ onUnhandledRequest: 'error' }))
afterEach(cleanup)
afterAll(() => server.close())

test.each([
  ['TanStack Router', () => import('./tanstack-router')],
  ['React Router', () => import('./react-router')],
])('a loader of %s and its page share one request', async (_name, load) => {
  const answer = vi.fn(() => HttpResponse.json({ title: 'Seven' }))
  server.use(http.get('/api/notes/7', answer))
  history.replaceState(null, '', '/notes/7')
  const { App } = await load()
  render(<App />)
  expect((await screen.findByRole('heading')).textContent).toBe('Seven')
  expect(answer).toHaveBeenCalledOnce()
})

test("a form validates, merges someone else's change, and saves both", async () => {
  let profile = { name: 'Ada', city: 'London' }
  server.use(
    http.get('/api/profile', () => HttpResponse.json(profile)),
    http.put('/api/profile', async ({ request }) =>
      HttpResponse.json((profile = await request.json())),
    ),
  )
  const client = renderWithClient(<ProfilePage />)
  const name = await screen.findByLabelText('Name')
  const submit = () => fireEvent.submit(name.form)

  fireEvent.change(name, { target: { value: '' } })
  submit()
  await screen.findByText('Enter a name')

  fireEvent.change(name, { target: { value: 'Ada L' } })
  profile = { name: 'Ada', city: 'Paris' }
  await act(() => client.refetchQueries())
  await screen.findByDisplayValue('Paris')
  expect(name.value).toBe('Ada L')

  submit()
  await waitFor(() => expect(profile).toEqual({ name: 'Ada L', city: 'Paris' }))
  expect(screen.getByRole('alert').textContent).toBe('')
})

test('an expired token is renewed once, and a log-out forgets the data', async () => {
  vi.stubGlobal('showLoginForm', vi.fn())
  const renew = vi.fn(() => HttpResponse.json('new'))
  server.use(
    http.post('/api/login', () => HttpResponse.json('old')),
    http.post('/api/logout', () => new HttpResponse()),
    http.post('/api/token', renew),
    http.get('/api/me', ({ request }) =>
      request.headers.get('Authorization') === 'Bearer new'
        ? HttpResponse.json('Ada')
        : new HttpResponse(null, { status: 401 }),
    ),
  )
  const { api, client, logIn, logOut } = await import('./auth')
  await logIn('ada@example.com', 'secret')
  const load = (key) => client.query({ queryKey: [key], queryFn: () => api('/me') })
  expect(await Promise.all([load('a'), load('b')])).toEqual(['Ada', 'Ada'])
  expect(renew).toHaveBeenCalledOnce()

  await logOut()
  expect(client.getQueryData(['a'])).toBeUndefined()
})

test('an upload sends its file, and shows a refusal', async () => {
  let received
  server.use(
    http.put('/api/files/:name', ({ params }) => {
      received = params.name
      return new HttpResponse(null, { status: 413 })
    }),
  )
  renderWithClient(<Uploader />)
  const files = [new File(['Hello'], 'a #1.txt')]
  fireEvent.change(screen.getByLabelText('File'), { target: { files } })
  expect((await screen.findByRole('alert')).textContent).toBe('The server answered 413')
  expect(received).toBe('a #1.txt')
})
