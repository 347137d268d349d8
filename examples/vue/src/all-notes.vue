<script setup lang="ts">
import { keepPreviousData, useQuery } from 'freshet-query/vue'
import { ref } from 'vue'
import { getPage } from '../../common/api'
import QueryStatus from './query-status.vue'

const page = ref(1)
const { data, error, isPlaceholderData, refetch } = useQuery({
  queryKey: ['notes', 'page', page] as const,
  queryFn: ({ queryKey, signal }) => getPage(queryKey[2], signal),
  placeholderData: keepPreviousData,
})
</script>

<template>
  <section aria-label="All notes">
    <h2>All notes</h2>
    <QueryStatus v-if="error || !data" :error @retry="refetch()" />
    <ul v-else :aria-busy="isPlaceholderData">
      <li v-for="note in data.notes" :key="note.id">{{ note.title }}</li>
    </ul>
    <footer>
      <button :disabled="page === 1" @click="page--">Previous</button>
      <span v-if="data">Page {{ data.page }} of {{ data.pageCount }}</span>
      <button :disabled="!data || page >= data.pageCount" @click="page++">Next</button>
    </footer>
  </section>
</template>
