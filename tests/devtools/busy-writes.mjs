/** Runs in the plain page, after `busyApp` or alone: something for each extension's view. */
export async function busyWrites() {
  const fresh = { staleTime: 300_000, refetchOnWindowFocus: false }
  const until = async (isSo) => {
    while (!isSo()) await after(5)
  }
  freshet.syncEntities(client, { identify: ({ type, id }) => type && `${type}:${id}` })
  const tasks = ['Book the venue', 'Send the agenda', 'Order lunch'].map((title, index) => ({
    type: 'task',
    id: index + 1,
    title,
    done: false,
  }))
  client.setQueryData(['tasks'], tasks)

  for (const task of tasks.slice(0, 2)) {
    const queryKey = ['task', task.id]
    client.setQueryData(queryKey, task)
    const draft = new freshet.DraftObserver(client, { queryKey, queryFn: never, ...fresh })
    draft.subscribe(() => {})
    draft.actions.update((value) => ({ ...value, title: `${value.title} by Friday` }))
  }
  client.setQueryData(['task', 2], { ...tasks[1], title: 'Send the slides' })

  function connect(queryKey, initialData, subscribe) {
    watch(
      queryKey,
      never,
      freshet.live({ queryKey, queryFn: never, initialData, subscribe, ...fresh }),
    )
  }
  connect(['chat', 'general'], ['Hello'], ({ update }) => {
    for (const text of ['Lunch?', 'At noon']) update((lines) => [...lines, text])
  })
  connect(['prices'], { EUR: 1 }, ({ fail }) => fail(new Error('The socket closed')))

  const box = outbox(client, { name: 'busy', keepFailed: true })
  await box.restored
  const refusal = Object.assign(new Error('422 The title is taken'), { status: 422 })
  const write = (name, mutationFn, variables) =>
    mutate({ mutationKey: ['tasks', name], mutationFn, durable: true }, variables)
  write('rename', () => after(30, refusal), { id: 3, title: 'Book the venue' })
  await until(() => box.failed().length > 0)
  write('add', never, { title: 'Print the badges' })
  write('finish', never, { id: 1, done: true })
}
