import { Condition } from './condition.js'

export class FocusManager extends Condition<boolean | void> {
  #forced?: boolean

  /** Overrides what the page's visibility says; `undefined` ends the override. */
  setFocused(focused?: boolean): void {
    if (focused === this.#forced) return
    this.#forced = focused
    this.onFocus()
  }

  /** Tells the listeners whether the app has focus now. */
  onFocus(): void {
    this.emit(this.isFocused())
  }

  isFocused(): boolean {
    return this.#forced ?? globalThis.document?.visibilityState !== 'hidden'
  }

  /** @internal */
  protected onSignal(focused: boolean | void): void {
    if (typeof focused === 'boolean') this.setFocused(focused)
    else this.onFocus()
  }
}

/** Knows whether the user is looking at the app. */
export const focusManager: FocusManager = /* @__PURE__ */ new FocusManager({
  visibilitychange: undefined,
})
