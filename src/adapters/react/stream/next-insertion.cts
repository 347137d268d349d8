// CommonJS, because an ES module cannot import what may not be installed without becoming async.
import type { Context, ReactNode } from 'react'

/** Registers markup for Next.js to put in front of each chunk of the page that it sends. */
type Insert = (render: () => ReactNode) => void

/** The context behind Next's `useServerInsertedHTML`, on a Next.js server and nowhere else. */
export function findInsertionContext(): Context<Insert | null> | undefined {
  if (typeof process !== 'undefined' && process.env.NEXT_RUNTIME) {
    // Only Next's bundlers can work this name out. Others would fail on a plain one.
    return require(process.env.NEXT_RUNTIME && 'next/navigation').ServerInsertedHTMLContext
  }
  return undefined
}
