export default { server: { proxy: { '/api': process.env.NOTES_API } } }
