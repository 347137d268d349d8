import { useQuery, VueQueryPlugin } from 'freshet-query/vue'
import { computed, createSSRApp, h, onServerPrefetch, ref, Suspense } from 'vue'
import { foldersQuery, notesQuery } from '../queries.js'

// One component waits in `setup` and the other in `onServerPrefetch`, so that both ways are used.
const Notes = {
  props: ['api', 'slug'],
  async setup(props) {
    const { data, fetchStatus, suspense } = useQuery(() => notesQuery(props.api, props.slug))
    await suspense()
    return () =>
      h(
        'ul',
        { title: fetchStatus.value },
        data.value?.map(({ title }) => h('li', title)),
      )
  },
}

const Page = {
  props: ['api'],
  setup({ api }) {
    const { data: folders, suspense } = useQuery(foldersQuery(api))
    onServerPrefetch(suspense)
    const position = ref(0)
    const slug = computed(() => folders.value?.[position.value].slug)
    return () => [
      h('button', { onClick: () => position.value++ }, 'Next folder'),
      h(Suspense, () => h(Notes, { api, slug: slug.value })),
    ]
  },
}

export const createApp = (api, queryClient) =>
  createSSRApp(Page, { api }).use(VueQueryPlugin, { queryClient })
