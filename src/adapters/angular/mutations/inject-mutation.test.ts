import { input, signal } from '@angular/core'
import { injectIsMutating, injectMutation, injectMutationState } from 'freshet-query/angular'
import { expect, it, vi } from 'vitest'
import { injected, later, never, setUpApp, show, stable } from '../testing/stage.js'

const injectSave = (options = {}) =>
  injected(() => injectMutation(() => ({ mutationFn: later, ...options })))

it('is pending at once, keeps the app unstable, and resets', async () => {
  setUpApp()
  const save = injectSave()
  const onSuccess = vi.fn()
  save.mutate('a', { onSuccess })
  expect(save.isPending()).toBe(true)
  await stable()
  expect([save.isSuccess(), save.data()]).toEqual([true, 'a'])
  expect(onSuccess).toHaveBeenCalledOnce()
  save.reset()
  expect(save.isIdle()).toBe(true)
})

it('keeps the app unstable for an earlier call that outlasts the latest', async () => {
  const { client } = setUpApp()
  const save = injectSave({ mutationFn: async (isSlow) => isSlow && later('slow') })
  save.mutate(true)
  save.mutate(false)
  await stable()
  expect(client.isMutating()).toBe(0)
})

it('rejects from mutateAsync, and tells the error handler only with throwOnError', async () => {
  const { errors } = setUpApp()
  const [quiet, loud] = [injectSave(), injectSave({ throwOnError: true })]
  await expect(quiet.mutateAsync(new Error('quiet'))).rejects.toThrow('quiet')
  loud.mutate(new Error('loud'))
  await stable()
  expect(errors).toEqual(['loud'])
  expect(loud.error().message).toBe('loud')
})

it('uses the options of this moment, which may read a required input', async () => {
  setUpApp()
  class Form {
    folder = input.required()
    save = injectMutation(() => {
      const slug = this.folder()
      return { mutationFn: () => later(slug) }
    })
  }
  const { fixture, page, text } = show('{{ save.data() }}', Form, { folder: 'inbox' })
  await fixture.whenStable()
  fixture.componentRef.setInput('folder', 'ideas')
  page.save.mutate()
  await fixture.whenStable()
  expect(text()).toBe('ideas')
})

it('stops keeping the app unstable when its component goes', async () => {
  const { client } = setUpApp()
  const { fixture, page } = show(
    '',
    class {
      save = injectMutation(() => ({ mutationFn: never }))
    },
  )
  page.save.mutate()
  fixture.destroy()
  await stable()
  expect(client.isMutating()).toBe(1)
})

it('shows mutations that were started elsewhere', async () => {
  setUpApp()
  const status = signal('pending')
  const count = injected(() => injectIsMutating({ mutationKey: ['save'] }))
  const titles = injected(() =>
    injectMutationState(() => ({
      filters: { status: status() },
      select: (it) => it.state.variables,
    })),
  )
  injectSave({ mutationKey: ['save'] }).mutate('a')
  injectSave().mutate('b')
  expect([count(), titles()]).toEqual([1, ['a', 'b']])
  await stable()
  expect([count(), titles()]).toEqual([0, []])
  status.set('success')
  expect(titles()).toEqual(['a', 'b'])
})
