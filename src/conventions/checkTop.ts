import { type GraphQLScalarType, type GraphQLSchema, isScalarType } from 'graphql';
import { USUAL_SCALARS } from '../generate/scalars';
import { typeNamesOf } from '../schema/LazySchema';
import { isBuiltInScalar } from '../schema/leafValues';
import { objectTypeNamed, queryRootOf } from '../schema/ObjectType';
import { didYouMean } from '../support/nearest';
import { show } from '../support/show';
import { aKnownScalar } from './conventionKeys';
import { refuse, refuseName } from './faults';
import { fieldsAt } from './namesInSchema';

// The checks of the keys that are about the whole schema.

export function checkScalar(where: string, schema: GraphQLSchema, name: string, like: unknown): void {
  if (!aKnownScalar.accepts(like))
    refuse(
      where,
      `${name} is to be like ${show(like)}, which is no scalar that Amarillo knows.${didYouMean(String(like), USUAL_SCALARS)} Use one such as ${USUAL_SCALARS.join(', ')}.`,
    );
  const isCustom = (each: string): boolean =>
    isScalarType(schema.getType(each)) && !isBuiltInScalar(schema.getType(each) as GraphQLScalarType);
  if (!isCustom(name))
    refuseName(where, `${show(name)} is no custom scalar of the schema.`, name, typeNamesOf(schema).filter(isCustom));
}

export function checkSameTable(where: string, schema: GraphQLSchema, group: readonly string[]): void {
  const wrong = group.find((name) => objectTypeNamed(schema, name)?.isRoot !== false);
  if (wrong !== undefined)
    refuseName(where, `${show(wrong)} is no type of rows in the schema.`, wrong, typeNamesOf(schema));
}

export function checkMe(where: string, schema: GraphQLSchema, coordinate: string): void {
  const [field] = fieldsAt(where, 'me', schema, coordinate);
  const root = queryRootOf(schema);
  if (field!.owner !== root) refuse(where, `me names ${show(coordinate)}. Name a field of ${root.name}.`);
  if (!field!.target) refuse(where, `me names ${show(coordinate)}, which does not give one object of one type.`);
  if (field!.needsArguments) refuse(where, `me names ${show(coordinate)}, which needs arguments.`);
}
