const { getDefaultConfig, mergeConfig } = require('@react-native/metro-config')

// So that every entry can be bundled, although this app has only React.
const isOfAnotherFramework = (name) =>
  /^(@angular|@lit|lit|next|preact|rxjs|solid-js|svelte|vue)(\/|$)|\.svelte$/.test(name)

module.exports = mergeConfig(getDefaultConfig(__dirname), {
  resolver: {
    unstable_enablePackageExports: process.env.PACKAGE_EXPORTS === 'on',
    resolveRequest: (context, name, platform) =>
      isOfAnotherFramework(name)
        ? { type: 'empty' }
        : context.resolveRequest(context, name, platform),
  },
})
