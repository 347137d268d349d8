<script setup lang="ts">
import { useMutation } from 'freshet-query/vue'
import { ref } from 'vue'
import { addNote } from '../../common/api'

defineProps<{ folder: string | undefined }>()

const title = ref('')
const { mutate, isPending, error } = useMutation({
  mutationFn: addNote,
  invalidates: [['folders'], ['notes']],
  onSuccess: () => (title.value = ''),
})
</script>

<template>
  <form @submit.prevent="mutate({ title, folder })">
    <input v-model="title" aria-label="Title" placeholder="Title of a new note" />
    <button :disabled="isPending">Add note</button>
  </form>
  <p v-if="error" role="alert">{{ error.message }}</p>
</template>
