// An ES module app with a CommonJS dependency, each loading the package in its own way.
import { focusManager } from 'freshet-query'
import { QueryClientContext } from 'freshet-query/react'
import required from './dependency.cjs'

console.log(
  JSON.stringify({
    focusManagers: new Set([focusManager, required.focusManager]).size,
    contexts: new Set([QueryClientContext, required.QueryClientContext]).size,
  }),
)
