// The scripts here take "import" or "require" as their first argument, and load the package so.
const [style, ...specifiers] = process.argv.slice(2)

exports.specifiers = specifiers
exports.load = async (specifier) => (style === 'import' ? import(specifier) : require(specifier))
exports.print = (promise) => promise.then((value) => console.log(JSON.stringify(value)))
