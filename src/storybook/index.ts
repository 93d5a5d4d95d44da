export { afterEach, decorators, loaders } from './annotations';
export type { AmarilloParameters } from './parameters';
