// What the React adapter imports from React, in Preact's terms. `preact/compat` has all of it, but
// loading that changes how a whole app handles props and events.
export { createContext, createElement } from 'preact'
export type {
  ComponentChildren as ReactNode,
  Context,
  CSSProperties,
  JSX,
  Provider,
  VNode as ReactElement,
} from 'preact'
export {
  useCallback,
  useContext,
  useEffect,
  useLayoutEffect as useInsertionEffect,
  useMemo,
  useRef,
  useState,
} from 'preact/hooks'
export { useSyncExternalStore } from './use-sync-external-store.js'
