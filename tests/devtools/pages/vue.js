import { QueryClient, VueQueryPlugin } from 'freshet-query/vue'
import { VueQueryDevtools, VueQueryDevtoolsPanel } from 'freshet-query/vue/devtools'
import { createApp, h, ref } from 'vue'
import { offerWrapperScene, onClose } from './wrapper-scene.js'

const queryClient = new QueryClient()
const props = ref({})
window.setProps = (next) => (props.value = next)

const app = createApp(() =>
  location.search === '?panel'
    ? h(VueQueryDevtoolsPanel, { ...props.value, style: { height: '300px' }, onClose })
    : h(VueQueryDevtools, { ...props.value, 'initial-is-open': '' }),
)
offerWrapperScene(queryClient, () => app.unmount())
app.use(VueQueryPlugin, { queryClient }).mount('#app')
