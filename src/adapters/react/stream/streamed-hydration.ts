'use client'
import { createElement, Fragment, Suspense, useContext, useEffect, useId, useMemo } from 'react'
import type { JSX, ReactNode } from 'react'
import { environmentManager } from '../../../core/index.js'
import type { DehydrateOptions, HydrateOptions, QueryClient } from '../../../core/index.js'
import { useQueryClient } from '../context/contexts.js'
import { findInsertionContext } from './next-insertion.cjs'
import { channelName, scriptFor, type Transformer } from './stream-format.js'
import { receiveStream } from './stream-receiver.js'
import { StreamSender } from './stream-sender.js'

export interface ReactQueryStreamedHydrationProps {
  /** What is rendered inside. */
  children: ReactNode
  /** The client to fill. By default, the provider's. */
  queryClient?: QueryClient
  /** For the inline scripts, under a Content Security Policy. */
  nonce?: string
  /** How queries are packed on the server, and restored in the browser. */
  options?: { hydrate?: HydrateOptions; dehydrate?: DehydrateOptions }
  /** Converts what JSON cannot hold, as superjson does. By default, nothing is converted. */
  transformer?: Transformer
}

/**
 * Sends the queries that components below start during a streaming server render to the browser,
 * so that it does not fetch them again.
 */
export function ReactQueryStreamedHydration(props: ReactQueryStreamedHydrationProps): JSX.Element {
  const { children, nonce, options, transformer } = props
  const client = useQueryClient(props.queryClient)
  const channel = channelName(useId())
  const isServer = environmentManager.isServer()

  const outlet = useMemo(() => {
    if (!isServer) return undefined
    const sender = new StreamSender(client, options?.dehydrate, transformer)
    function takeScript() {
      const messages = sender.takeMessages()
      if (!messages.length) return null
      const __html = scriptFor(channel, messages)
      return createElement('script', { key: channel, nonce, dangerouslySetInnerHTML: { __html } })
    }
    return { sender, takeScript }
  }, [client])

  const onCommit = useMemo(
    () => (isServer ? undefined : receiveStream(channel, client, options?.hydrate, transformer)),
    [client],
  )
  useEffect(() => onCommit?.(), [onCommit])

  // In the browser, React leaves the inside of this element as the server sent it.
  const scripts = outlet
    ? createElement(
        'div',
        { hidden: true },
        createElement(Scripts, outlet),
        createElement(NextScripts, outlet),
      )
    : createElement('div', {
        hidden: true,
        suppressHydrationWarning: true,
        dangerouslySetInnerHTML: UNTOUCHED,
      })
  return createElement(Fragment, null, children, scripts)
}

const UNTOUCHED = { __html: '' }

interface Outlet {
  sender: StreamSender
  takeScript: () => ReactNode
}

/** Sends what there is, and then each change, holding the response open until all is at rest. */
function Scripts(outlet: Outlet): JSX.Element {
  return createElement(Fragment, null, outlet.takeScript(), createElement(LaterScripts, outlet))
}

function LaterScripts(outlet: Outlet): JSX.Element {
  let hasChanged: boolean | undefined
  const change = outlet.sender.nextChange().then((outcome) => {
    hasChanged = outcome
  })
  function OnChange({ render }: { render: () => ReactNode }) {
    if (hasChanged === undefined) throw change
    return hasChanged ? render() : null
  }
  const onChange = (render: () => ReactNode) =>
    createElement(Suspense, null, createElement(OnChange, { render }))
  // Two boundaries: one that holds another is sent later, after the markup that needs the data.
  return createElement(
    Fragment,
    null,
    onChange(outlet.takeScript),
    onChange(() => createElement(LaterScripts, outlet)),
  )
}

/**
 * `Scripts` cannot see a query that starts after a pause, as one below a slow server component
 * does. Next.js asks for markup before every chunk, which covers those too.
 */
function NextScripts({ sender, takeScript }: Outlet): null {
  const context = findInsertionContext()
  const insert = context && useContext(context)
  insert?.(takeScript)
  sender.hasLateOutlet = !!insert
  return null
}
