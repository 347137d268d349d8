import * as freshet from 'freshet-query/lit'
import {
  createDraftController,
  createQueryController,
  QueryClientProvider,
} from 'freshet-query/lit'
import { LitElement } from 'lit'
import { expect, it, vi } from 'vitest'
import { after, echo, hostOf, instanceOf, newTag, pass, stageFor } from './testing/stage.js'

const { newClient, provide } = stageFor(freshet)
const noteHost = () => hostOf((host) => createQueryController(host, echo('note')))

function clientWith(note) {
  const client = newClient()
  client.setQueryData(['note'], note)
  return client
}

it("shows a provider's cached data in its first render", async () => {
  const host = noteHost()
  await provide(host, clientWith('cached'))
  expect(host.renders).toEqual(['success fetching cached'])
})

it('asks for the key that willUpdate works out, and no other', async () => {
  const queryFn = vi.fn(({ queryKey }) => queryKey[0])
  class Derived extends LitElement {
    note = createQueryController(this, () => ({ queryKey: [this.slug], queryFn }))
    willUpdate() {
      this.slug = 'derived'
    }
  }
  const host = instanceOf(Derived)
  await provide(host)
  expect(host.note().data).toBe('derived')
  expect(queryFn).toHaveBeenCalledOnce()
})

it.each(['alone', 'inside another'])(
  'finds a provider that is connected late, %s',
  async (place) => {
    const host = noteHost()
    const tag = newTag()
    customElements.define(
      tag,
      class extends QueryClientProvider {
        // Until it is started, this stands for an element that is not defined yet.
        addEventListener(type, listener) {
          super.addEventListener(type, (event) => this.client && listener(event))
        }
        connectedCallback() {}
        start(client) {
          this.client = client
          super.connectedCallback()
        }
      },
    )
    const late = document.createElement(tag)
    late.append(host)
    if (place === 'alone') document.body.append(late)
    else await provide(late, clientWith('outer'))
    await pass()
    late.start(clientWith('inner'))
    await pass()
    expect(host.shown).toBe('success fetching inner')
  },
)

it('keeps no data of a provider that it has left', async () => {
  const host = noteHost()
  await provide(host, clientWith('private'))
  document.body.append(host)
  await pass()
  expect(host.shown).toMatch('No QueryClient available')
})

it('edits a draft, merges what the server changes, and saves', async () => {
  const save = vi.fn((note) => after(10, note))
  const options = { queryKey: ['note'], staleTime: Infinity, save }
  const host = hostOf(
    (element) => createDraftController(element, options),
    ({ value, isModified }) => ({ ...value, isModified }),
  )
  expect(host.controller().value).toBeUndefined()
  const { client } = await provide(host, clientWith({ title: 'a', body: 'a' }))
  host.controller.update((note) => ({ ...note, title: 'mine' }))
  client.setQueryData(['note'], { title: 'a', body: 'theirs' })
  await pass()
  expect(host.shown).toEqual({ title: 'mine', body: 'theirs', isModified: true })

  host.controller.save()
  await pass(10)
  expect(client.getQueryData(['note'])).toEqual({ title: 'mine', body: 'theirs' })
  host.controller.update({ title: 'dropped' })
  host.controller.reset()
  await pass()
  expect(host.shown).toEqual({ title: 'mine', body: 'theirs', isModified: false })
  host.controller.undo()
  expect(host.controller()).toMatchObject({ value: { title: 'dropped' }, canRedo: true })
  host.controller.redo()
  expect(host.controller()).toMatchObject({ value: { title: 'mine' }, issues: [] })
})

it('says what is wrong when the element is left out', () => {
  expect(() => createQueryController(echo('note'))).toThrow('Pass the element first')
})

it('says that a provider needs a client', async () => {
  const provider = document.body.appendChild(instanceOf(class extends QueryClientProvider {}))
  await expect(provider.updateComplete).rejects.toThrow('.client=')
})
