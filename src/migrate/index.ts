export type { MockedResponse } from '../apollo/mockedResponses';
export { MockedProvider } from './MockedProvider';
export type { MockedProviderProps } from './props';
