import { createAmarillo } from 'amarillo';
import { dataOf } from '.';

/** A function that sends one operation to a realistic instance, and gives the value of its first field. */
export function serverOf(typeDefs, options = {}) {
  const amarillo = createAmarillo({ graph: { typeDefs }, realistic: true, ...options });
  const ask = async (text, variables?) => Object.values(await dataOf(amarillo, text, variables))[0];
  const ids = async (field) => (await ask(`{ ${field} { id } }`)).map(({ id }) => id).join();
  return Object.assign(ask, { amarillo, ids });
}
