import { QueryClientProvider, useQuery } from 'freshet-query/solid-v1'
import { createComponent, insert, render } from 'solid-js/web'

export { QueryClient } from 'freshet-query/solid-v1'

export function mountRows({ client, ids, target, queryOf }) {
  function Row({ id }) {
    const query = useQuery(() => queryOf(id))
    const row = document.createElement('p')
    insert(row, () => query.data.title)
    return row
  }
  const props = {
    client,
    get children() {
      return ids.map((id) => createComponent(Row, { id }))
    },
  }
  return render(() => createComponent(QueryClientProvider, props), target)
}
