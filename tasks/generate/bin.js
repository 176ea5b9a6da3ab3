#!/usr/bin/env node
require('tsx/cjs');

process.exitCode = require('./cli').run(process.argv.slice(2));
