#!/usr/bin/env node
// The `shiftwave` command. It is apart from the program because the compile cache serves only code that is loaded after it is on.
import module from 'node:module';

// Node 20 has no such cache. Worker threads find it through the environment.
const { directory } = module.enableCompileCache?.() ?? {};
if (directory) process.env.NODE_COMPILE_CACHE ??= directory;

void import('./program.ts').then(({ main }) => main(process.argv.slice(2)));
