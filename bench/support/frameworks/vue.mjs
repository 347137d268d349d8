import { useQuery, VueQueryPlugin } from 'freshet-query/vue'
import { createApp, h } from 'vue'

export { QueryClient } from 'freshet-query/vue'

export function mountRows({ client, ids, target, queryOf }) {
  const Row = {
    props: ['id'],
    setup({ id }) {
      const { data } = useQuery(queryOf(id))
      return () => h('p', data.value.title)
    },
  }
  const app = createApp(() => ids.map((id) => h(Row, { key: id, id })))
  app.use(VueQueryPlugin, { queryClient: client }).mount(target)
  return () => app.unmount()
}
