// The app of the storage tests in tests/browser, as `window.app`.
import '../../browser/storage/page.js'
