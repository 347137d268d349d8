export const onClose = () => (document.title = 'closed')

/** What the test of a wrapper needs of each framework's page, beside `window.setProps`. */
export function offerWrapperScene(client, unmount) {
  const otherClient = new client.constructor()
  client.setQueryData(['provided'], 1)
  otherClient.setQueryData(['other'], 2)
  Object.assign(window, { client, otherClient, unmount })
}
