import { QueryClient, VueQueryPlugin } from 'freshet-query/vue'
import { createApp } from 'vue'
import '../../common/style.css'
import App from './app.vue'

// Without retries, the error state shows at once.
const queryClient = new QueryClient({
  defaultOptions: { queries: { staleTime: 60_000, retry: false } },
})

createApp(App).use(VueQueryPlugin, { queryClient }).mount('#app')
