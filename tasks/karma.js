// The entry point `southpaw/karma`, for karma.conf.js.
require('tsx/cjs');

module.exports = require('./test/karma-config');
