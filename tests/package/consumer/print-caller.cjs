// Prints the place in the library that calls an updater, as a stack trace or a debugger shows it.
const { load } = require('./load.cjs')

load('freshet-query').then(({ QueryClient }) => {
  const client = new QueryClient()
  const printCaller = () => {
    const frame = new Error().stack.split('\n').find((line) => line.includes('freshet-query'))
    const [, file, line] = /\(?(?:file:\/\/)?([^ (]+):(\d+):\d+\)?$/.exec(frame)
    console.log(JSON.stringify({ file, line: Number(line) }))
  }
  client.setQueryData(['notes'], printCaller)
})
