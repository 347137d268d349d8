// Each function has one slip, and the comment on its line names the rule that finds it.
import { QueryClient, useMutation, useQuery } from '@tanstack/react-query'
import { useCallback } from 'react'

export function useNote(id: number) {
  return useQuery({ queryKey: ['note'], queryFn: () => fetch(`/notes/${id}`) }) // exhaustive-deps
}

export function useClient() {
  return new QueryClient() // stable-query-client
}

export function useSave() {
  const save = useMutation({ mutationFn: () => fetch('/notes') })
  return useCallback(() => save.mutate(), [save]) // no-unstable-deps
}

// The last two rules go by types.
export function useNothing() {
  return useQuery({ queryKey: ['nothing'], queryFn: async () => {} }) // no-void-query-fn
}

export function useEverything() {
  const { data, ...rest } = useNote(1) // no-rest-destructuring
  return [data, rest]
}
