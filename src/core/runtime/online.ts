import { Condition } from './condition.js'

export class OnlineManager extends Condition<boolean> {
  // Not `navigator.onLine`: browsers get it wrong, and a wrong "offline" would stop every request.
  #online = true

  setOnline(online: boolean): void {
    if (online === this.#online) return
    this.#online = online
    this.emit(online)
  }

  isOnline(): boolean {
    return this.#online
  }

  /** @internal */
  protected onSignal(online: boolean): void {
    this.setOnline(online)
  }
}

/** Knows whether the network is there. */
export const onlineManager: OnlineManager = /* @__PURE__ */ new OnlineManager({
  online: true,
  offline: false,
})
