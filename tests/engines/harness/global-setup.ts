import { ensureChromium } from '../../../scripts/lib/chromium.mjs'
import { installEngines } from '../../../scripts/lib/engines.mjs'
import { buildLibrary } from '../../../scripts/lib/projects.mjs'

export default function setUp() {
  buildLibrary()
  ensureChromium()
  installEngines()
}
