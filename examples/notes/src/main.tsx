// `freshet-query/react/devtools` drops out of a production build. This demo wants them there too.
import { ReactQueryDevtools } from 'freshet-query/react/devtools/production'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { followLogin } from './account/login'
import { LoginGate } from './account/login-gate'
import { App } from './shell/app'
import './styles/index.css'

if (import.meta.env.PROD) {
  // This file's name holds a hash of the build, so each build installs a worker of its own.
  const build = import.meta.url.split('/').at(-1)
  navigator.serviceWorker?.register(`/service-worker.js?build=${build}`).catch(console.warn)
}

followLogin()

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <LoginGate>
      <App />
      <ReactQueryDevtools />
    </LoginGate>
  </StrictMode>,
)
