exports.focusManager = require('freshet-query').focusManager
exports.QueryClientContext = require('freshet-query/react').QueryClientContext
