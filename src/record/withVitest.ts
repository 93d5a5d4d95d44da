import { registerVitest } from './vitestRunner';

// Vitest can only be imported, and has no globals by default. Top-level await keeps it optional.
if (process.env.VITEST) registerVitest(await import('vitest'));

export * from './index';
