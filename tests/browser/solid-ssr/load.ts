export const loadFrom = (api: string) => async (path: string) => {
  const response = await fetch(`${api}/api${path}`)
  if (!response.ok) throw new Error('database password is hunter2')
  return response.json()
}
