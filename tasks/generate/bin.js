#!/usr/bin/env node
// Ends here on a Node that is too old.
require('../preflight');
require('../typescript');

require('./cli')
  .run()
  .then((code) => (process.exitCode = code));
