<script setup lang="ts">
defineProps<{ error: Error | null }>()
defineEmits<{ retry: [] }>()
</script>

<template>
  <p v-if="error" role="alert">
    {{ error.message }} <button @click="$emit('retry')">Try again</button>
  </p>
  <p v-else role="status">Loading…</p>
</template>
