export { createFetch } from './createFetch';
export { createMiddleware } from './createMiddleware';
export type { Middleware, MiddlewareOptions, SocketMiddleware } from './createMiddleware';
export { createWebSocket } from './createWebSocket';
