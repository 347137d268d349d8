// To add an extension, give it a file like these, and list it here.
import { editor } from './editor.js'
import { feed } from './feed.js'
import { notes } from './notes.js'
import { sessions } from './sessions.js'
import { tabs } from './tabs.js'
import { troubles } from './troubles.js'

export const features = [tabs, notes, feed, editor, troubles, sessions]
