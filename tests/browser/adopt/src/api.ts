export interface Note {
  id: string
  title: string
}

declare module '@tanstack/react-query' {
  interface Register {
    defaultError: Error & { status?: number }
  }
}

export async function request<Reply>(path: string, init?: RequestInit): Promise<Reply> {
  const response = await fetch(`/api${path}`, init)
  const body = await response.json()
  if (response.ok) return body
  throw Object.assign(new Error(body.message), { status: response.status })
}
