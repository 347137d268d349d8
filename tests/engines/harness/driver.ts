// The few things that each engine's driver does in a way of its own. `Tab` builds on them.

export type Engine = 'chromium' | 'firefox' | 'webkit'

export type Key = 'Enter' | 'Escape' | 'Tab' | 'Backspace' | 'ArrowUp' | 'ArrowDown'

export interface DriverTab {
  goto(url: string): Promise<unknown>
  reload(): Promise<unknown>
  /** Runs an expression whose promise gives text. */
  evaluate(expression: string): Promise<string>
  clickAt(x: number, y: number): Promise<unknown>
  type(text: string): Promise<unknown>
  press(key: Key): Promise<unknown>
  screenshot(): Promise<Uint8Array>
  /** Only Chromium freezes tabs. */
  setFrozen?(isFrozen: boolean): Promise<unknown>
  close(): Promise<unknown>
}

export interface Driver {
  newTab(): Promise<DriverTab>
  close(): Promise<unknown>
}

export interface LaunchOptions {
  /** An empty folder, for all that the browser writes. */
  home: string
  /** The loopback port of the proxy that takes whatever is not meant for this machine. */
  proxyPort: number
}

export const windowSize = { width: 1280, height: 800 }
