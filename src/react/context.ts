import { type Context, createContext, useContext } from 'react';
import type { Amarillo } from '../instance/Amarillo';
import { AmarilloError } from '../support/AmarilloError';
import { cached } from '../support/BoundedCache';
import { shared } from '../support/shared';

/** One for each React, however many copies of Amarillo are loaded. */
export const AmarilloContext: Context<Amarillo | undefined> = cached(
  shared('contexts', () => new WeakMap<object, Context<Amarillo | undefined>>()),
  createContext,
  () => createContext<Amarillo | undefined>(undefined),
);

/** The instance of the nearest `MockedAmarilloProvider`. */
export function useAmarillo(): Amarillo {
  const amarillo = useContext(AmarilloContext);
  if (amarillo) return amarillo;
  throw new AmarilloError(
    'useAmarillo() was called outside a provider. Render the component inside <MockedAmarilloProvider>.',
  );
}
