export { useAmarillo } from './context';
export { MockedAmarilloProvider } from './MockedAmarilloProvider';
export type { MockedAmarilloProviderProps } from './props';
