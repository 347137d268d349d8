/** Runs in the plain page: a few seconds in the life of a notes app, with a bit of everything. */
export async function busyApp() {
  const titles = ['Release checklist', 'Cache design', 'Trip to Lisbon', 'Reading list']
  const note = (id) => ({
    id,
    title: titles[id - 1],
    pinned: id === 1,
    tags: ['work'],
    words: 140 * id,
  })
  const notes = { items: [1, 2, 3, 4].map(note), total: 4, next: null }
  const fresh = { staleTime: 300_000 }
  const loaded = (observer) => observer.getCurrentQuery().promise

  const session = watch(['session'], () => after(180, { team: 'Platform', role: 'editor' }), fresh)
  watch(['folders'], () => after(260, [{ slug: 'work' }, { slug: 'home' }]), fresh)
  let tries = 0
  const tags = () =>
    after(120, ++tries < 3 ? new Error('503 Service Unavailable') : ['work', 'home'])
  watch(['tags'], tags, { retry: 3, retryDelay: (count) => 260 * (count + 1) })
  const list = watch(['notes', { folder: undefined }], () => after(340, notes), { enabled: false })
  await loaded(session)
  list.setOptions({ queryKey: ['notes', { folder: 'work' }], queryFn: () => after(340, notes) })
  client.removeQueries({ queryKey: ['notes', { folder: undefined }], exact: true })
  await loaded(list)
  const authors = [3, 8].map((id) =>
    watch(['author', id], () => after(150 + id * 14, { id, name: 'Docs team' }), fresh),
  )
  await Promise.all(authors.map(loaded))
  await after(700)

  watch(['author', 3], never, fresh)
  watch(['folders'], never, fresh)
  const open = watch(['note', 2], () => after(210, note(2)), { refetchOnWindowFocus: false })
  await loaded(open)
  open.stop()
  await client.invalidateQueries({ queryKey: ['notes'] })
  const presence = watch(['presence'], () => after(70, { online: 3 }), {
    initialData: { online: 2 },
    ...fresh,
    refetchInterval: 240,
  })
  freshet.focusManager.setFocused(false)
  freshet.focusManager.setFocused(true)
  await after(600)
  presence.stop()
  watch(['note', 2], () => after(190, note(2)))
  watch(['export', 'pdf'], () => after(140, new Error('500 Internal Server Error')))
  mutate(
    {
      mutationKey: ['notes', 'move'],
      mutationFn: () => after(160, { ok: true }),
      invalidates: [['notes'], ['note', 2]],
    },
    { id: 2, folder: 'home' },
  )
  await after(560)

  mutate(
    freshet.optimistic({
      mutationKey: ['notes', 'pin'],
      mutationFn: never,
      apply: ({ id }, edit) =>
        edit(['notes', { folder: 'work' }], (page) => ({
          ...page,
          items: page.items.map((item) => (item.id === id ? { ...item, pinned: true } : item)),
        })),
    }),
    { id: 2, pinned: true },
  )
}
