import { Channels } from './channels.js'
import { Disk } from './disk.js'
import type { EventLoop } from './event-loop.js'
import { Locks } from './locks.js'

/** What the pages of one origin share. */
export class Browser {
  readonly channels: Channels
  readonly locks: Locks
  readonly disk: Disk
  isOnline = true
  pageCount = 0

  constructor(
    readonly loop: EventLoop,
    readonly reportError: (error: unknown) => void,
  ) {
    this.channels = new Channels(loop)
    this.locks = new Locks(loop)
    this.disk = new Disk(loop)
  }
}
