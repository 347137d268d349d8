// On a phone, Metro has put every package through Babel. Jest does that only for those named here.
const compiled = ['react-native', '@react-native[^/]*', process.env.ALSO_COMPILE].filter(Boolean)

module.exports = {
  preset: '@react-native/jest-preset',
  setupFiles: ['./tests/phone.js'],
  transformIgnorePatterns: [`node_modules/(?!(${compiled.join('|')})/)`],
  testTimeout: 60_000,
}
