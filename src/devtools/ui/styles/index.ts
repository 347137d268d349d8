import { controls } from './controls.js'
import { explorer } from './explorer.js'
import { frame } from './frame.js'
import { phone } from './phone.js'
import { table } from './table.js'
import { themes } from './themes.js'
import { timing } from './timing.js'

export const styles = themes + frame + controls + table + explorer + timing + phone
