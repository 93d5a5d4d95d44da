import {
  type ASTVisitor,
  buildASTSchema,
  type DocumentNode,
  type GraphQLError,
  GraphQLSchema,
  Kind,
  KnownTypeNamesRule,
  PossibleTypeExtensionsRule,
  print,
  Source,
  specifiedDirectives,
  type TypeInfo,
  UniqueEnumValueNamesRule,
  UniqueFieldDefinitionNamesRule,
  UniqueTypeNamesRule,
  validateSchema,
  ValidationContext,
  visit,
  visitInParallel,
} from 'graphql';
import { AmarilloError } from '../support/AmarilloError';
import { adviceOnParts } from './advice';
import { type Definition, definitionsIn } from './Definition';
import { hasInaccessible, withoutInaccessible } from './inaccessible';
import { indexInAnySyntax, indexSdl } from './indexSdl';
import { definitionsOfIntrospection } from './introspectionDefinitions';
import { LazySchema } from './LazySchema';
import { Outline } from './Outline';
import { parseSdl } from './parseSdl';
import { builtInType } from './TypeBuilder';
import type { SchemaPart } from './typeDefs';

/** SDL longer than this was printed by a server that had checked it, and every test file would pay to build it whole. */
const LARGE_SDL = 50_000;

const MAX_ERRORS_SHOWN = 5;

/** graphql's own rules, less those on directives, which subgraphs use undeclared. */
const sdlRules = (): ((context: never) => ASTVisitor)[] => [
  UniqueTypeNamesRule,
  UniqueEnumValueNamesRule,
  UniqueFieldDefinitionNamesRule,
  KnownTypeNamesRule,
  PossibleTypeExtensionsRule,
];

/** A schema with what its source says beside it. */
export interface SchemaOfParts {
  schema: GraphQLSchema;
  /** The types and `Type.member`s that are `@inaccessible`. The mocks and resolvers of a subgraph may still name them. */
  inaccessible?: ReadonlySet<string>;
  /** Why the schema may lack what the server has. It starts on a new line, unless there is nothing to say. */
  advice?: () => string;
}

export function buildFromParts(where: string, parts: readonly SchemaPart[]): SchemaOfParts {
  const texts = parts.map(textOf);
  const inaccessible = new Set<string>();
  const advice = (): string => adviceOnParts(parts, texts);
  const outlineOf = (definitions: Definition[]): Outline =>
    new Outline(hasInaccessible(texts) ? withoutInaccessible(definitions, inaccessible) : definitions, texts);
  const buildWhole = (): GraphQLSchema => buildCarefully(where, parts, outlineOf, advice);
  if (texts.reduce((length, text) => length + text.length, 0) <= LARGE_SDL)
    return { schema: buildWhole(), inaccessible, advice };

  const quickDefinitionsOf = (part: SchemaPart): Definition[] =>
    'text' in part ? (indexInAnySyntax(part.text) ?? definitionsIn(parseSdl(part.text))) : definitionsOf(part);
  const schema = new LazySchema(() => outlineOf(parts.flatMap(quickDefinitionsOf)), { findFault: buildWhole });
  return { schema, inaccessible, advice };
}

function textOf(part: SchemaPart): string {
  if ('text' in part) return part.text;
  if ('introspection' in part) return JSON.stringify(part.introspection);
  return part.document.loc?.source.body ?? print({ ...part.document, kind: Kind.DOCUMENT });
}

function definitionsOf(part: Exclude<SchemaPart, { text: string }>): Definition[] {
  if ('document' in part) return definitionsIn(part.document);
  const isBuiltIn = ({ name }: Definition): boolean =>
    builtInType(name) !== undefined || specifiedDirectives.some((directive) => directive.name === name);
  return definitionsOfIntrospection(part.introspection).filter((definition) => !isBuiltIn(definition));
}

/** Checks the whole schema, and says in which part and on which line each fault is. */
function buildCarefully(
  where: string,
  parts: readonly SchemaPart[],
  outlineOf: (definitions: Definition[]) => Outline,
  advice: () => string,
): GraphQLSchema {
  const names = new Map<Source | undefined, string>();
  const refuse = (errors: readonly GraphQLError[]): never => {
    throw new AmarilloError(`${where} has an invalid schema.\n  ${linesOf(errors, names).join('\n  ')}${advice()}`);
  };
  const orRefuse = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      return refuse([error as GraphQLError]);
    }
  };
  const definitions = parts.flatMap((part) => {
    const source = 'text' in part ? new Source(part.text) : 'document' in part ? part.document.loc?.source : undefined;
    names.set(source, part.name);
    if (!('text' in part)) return orRefuse(() => definitionsOf(part));
    // One of several files may hold nothing but comments.
    return parts.length > 1 && indexSdl(part.text)?.length === 0
      ? []
      : orRefuse(() => definitionsIn(parseSdl(source!)));
  });
  const document = orRefuse(() => outlineOf(definitions).document());
  const sdlErrors = checkSdl(document);
  if (sdlErrors.length > 0) refuse(sdlErrors);

  const schema = orRefuse(() => buildASTSchema(document, { assumeValidSDL: true }));
  const schemaErrors = schema.getQueryType() ? validateSchema(schema).filter(mattersToAMock) : [];
  if (schemaErrors.length > 0) refuse(schemaErrors);
  return new GraphQLSchema({ ...schema.toConfig(), assumeValid: true });
}

/** graphql 17 added this rule, which many schemas in service break. */
function mattersToAMock(error: GraphQLError): boolean {
  return !error.message.includes('is not deprecated, so implementation field');
}

/** graphql keeps `validateSDL` private, and `buildASTSchema` drops the locations of its errors. */
function checkSdl(document: DocumentNode): GraphQLError[] {
  const errors: GraphQLError[] = [];
  const [noSchema, noTypeInfo] = [] as unknown as [GraphQLSchema, TypeInfo];
  const context = new ValidationContext(noSchema, document, noTypeInfo, (error) => errors.push(error));
  visit(document, visitInParallel(sdlRules().map((sdlRule) => sdlRule(context as never))));
  return errors;
}

function linesOf(errors: readonly GraphQLError[], names: Map<Source | undefined, string>): string[] {
  const lines = errors.slice(0, MAX_ERRORS_SHOWN).map((error) => {
    const location = error.locations?.at(-1);
    // An error's own `source` is that of its first node, which may be in another part.
    const source = error.nodes?.findLast(({ loc }) => loc)?.loc?.source ?? error.source;
    if (!location || !source) return error.message;
    const line = source.body.split(/\r\n|\r|\n/)[location.line - 1] ?? '';
    const excerpt = line.slice(Math.max(0, location.column - 60), location.column + 60).trim();
    return `${names.get(source) ?? 'typeDefs'}, line ${location.line}, column ${location.column}: ${error.message}\n    ${excerpt}`;
  });
  if (errors.length > lines.length) lines.push(`… and ${errors.length - lines.length} more.`);
  return lines;
}
