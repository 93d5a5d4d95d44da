export { createFetch } from './createFetch';
export { createMiddleware } from './createMiddleware';
export type { Middleware, MiddlewareOptions } from './createMiddleware';
