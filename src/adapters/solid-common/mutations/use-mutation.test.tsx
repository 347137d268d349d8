import { useIsMutating, useMutation, useMutationState } from 'freshet-query/solid'
import { createSignal } from 'solid-js'
import { expect, it, vi } from 'vitest'
import { after, pass, show } from '../testing/show.js'

async function showSave(getOptions = () => ({})) {
  let save
  const page = await show(() => {
    save = useMutation(() => ({
      mutationKey: ['save'],
      mutationFn: (value) => after(10, value),
      ...getOptions(),
    }))
    return <>{`${save.status} ${save.data ?? save.error?.message ?? ''}`}</>
  })
  return { ...page, save }
}

it('goes from idle to success, and back on reset', async () => {
  const { save, text } = await showSave()
  const { mutate, reset } = save
  const onSuccess = vi.fn()
  mutate('a', { onSuccess })
  await pass()
  expect(text()).toBe('pending ')
  await pass(10)
  expect(text()).toBe('success a')
  expect(onSuccess).toHaveBeenCalledOnce()
  reset()
  await pass()
  expect(text()).toBe('idle ')
})

it('rejects from mutateAsync, and not from mutate', async () => {
  const { save, text } = await showSave()
  save.mutate(new Error('first'))
  await pass(10)
  expect(text()).toBe('error first')
  await Promise.all([
    expect(save.mutateAsync(new Error('second'))).rejects.toThrow('second'),
    pass(10),
  ])
})

it('uses the latest options', async () => {
  const [folder, setFolder] = createSignal('inbox')
  const { save, text } = await showSave(() => {
    const slug = folder()
    return { mutationFn: async () => slug }
  })
  setFolder('ideas')
  await pass()
  save.mutate()
  await pass()
  expect(text()).toBe('success ideas')
})

it('throws to the error boundary with throwOnError', async () => {
  const { save, text } = await showSave(() => ({ throwOnError: true }))
  save.mutate(new Error('refused'))
  await pass(10)
  expect(text()).toBe('caught refused')
})

it('finishes after its component has gone, without the callbacks given to mutate', async () => {
  const [inOptions, inCall] = [vi.fn(), vi.fn()]
  const { save, unmount } = await showSave(() => ({ onSuccess: inOptions }))
  save.mutate('a', { onSuccess: inCall })
  unmount()
  await pass(10)
  expect(inOptions).toHaveBeenCalledOnce()
  expect(inCall).not.toHaveBeenCalled()
})

it('shows mutations that were started elsewhere', async () => {
  const { save, client } = await showSave()
  const page = await show(() => {
    const count = useIsMutating(() => ({ mutationKey: ['save'] }))
    const titles = useMutationState(() => ({
      filters: { status: 'pending' },
      select: (it) => it.state.variables,
    }))
    return <>{`${count()} ${titles()}`}</>
  }, client)
  save.mutate('a')
  save.mutate('b')
  await pass()
  expect(page.text()).toBe('2 a,b')
  await pass(10)
  expect(page.text()).toBe('0 ')
  page.unmount()
  expect(client.getMutationCache().hasListeners()).toBe(false)
})

it('is idle again once the boundary that caught it is reset', async () => {
  const { save, text, element } = await showSave(() => ({ throwOnError: true }))
  save.mutate(new Error('refused'))
  await pass(10)
  element.querySelector('button').click()
  await pass()
  expect(text()).toBe('idle ')
})
