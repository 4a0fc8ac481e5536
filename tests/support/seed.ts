import fc from 'fast-check';

// A property that names no seed of its own would try other values on each run.
fc.configureGlobal({ seed: 1 });
