import Module from 'node:module'

// react-dom 18 and Testing Library `require('react')`, out of reach of Vite's aliases.
const loader = Module as unknown as { _resolveFilename(name: string, ...rest: unknown[]): string }
const resolve = loader._resolveFilename
loader._resolveFilename = (name, ...rest) =>
  resolve.call(Module, name.replace(/^(react|react-dom)(?=\/|$)/, '$1-18'), ...rest)
