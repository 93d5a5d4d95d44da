import {
  buildASTSchema,
  type DocumentNode,
  type GraphQLError,
  GraphQLSchema,
  KnownTypeNamesRule,
  LoneSchemaDefinitionRule,
  parse,
  PossibleTypeExtensionsRule,
  print,
  Source,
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
import type { BuiltSchema } from './BuiltSchema';
import { completeSdl } from './completeSdl';
import { copyDescriptions, stripDescriptions } from './descriptions';
import type { SdlPart } from './typeDefs';

/** SDL longer than this was printed by a server that had checked it, and every test file pays to build it. */
const LARGE_SDL = 200_000;

const MAX_ERRORS_SHOWN = 5;

/** graphql's own rules, less those on directives, which subgraphs use undeclared. */
const SDL_RULES = [
  LoneSchemaDefinitionRule,
  UniqueTypeNamesRule,
  UniqueEnumValueNamesRule,
  UniqueFieldDefinitionNamesRule,
  KnownTypeNamesRule,
  PossibleTypeExtensionsRule,
];

export function buildFromSdl(where: string, parts: readonly SdlPart[]): BuiltSchema {
  const text = parts
    .map((part) => (typeof part === 'string' ? part : (part.loc?.source.body ?? print(part))))
    .join('\n');
  if (text.length > LARGE_SDL) {
    try {
      return buildQuickly(parts, text);
    } catch {
      // The careful build finds the fault again, and says where it is.
    }
  }
  return { schema: buildCarefully(where, parts, text) };
}

function buildQuickly(parts: readonly SdlPart[], text: string): BuiltSchema {
  const build = (prepare: (sdl: string) => string): GraphQLSchema => {
    const documents = parts.map((part) =>
      typeof part === 'string' ? parse(prepare(part), { noLocation: true }) : part,
    );
    return buildASTSchema(joined(documents, text), { assumeValid: true });
  };
  const described = new WeakSet<GraphQLSchema>();
  return {
    schema: build(stripDescriptions),
    describe(schema) {
      if (!described.has(schema))
        copyDescriptions(
          build((sdl) => sdl),
          schema,
        );
      described.add(schema);
    },
  };
}

function buildCarefully(where: string, parts: readonly SdlPart[], text: string): GraphQLSchema {
  const orRefuse = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw badSdl(where, [error as GraphQLError]);
    }
  };
  const documents = parts.map((part, index) =>
    typeof part === 'string'
      ? orRefuse(() => parse(new Source(part, parts.length > 1 ? `typeDefs[${index}]` : 'typeDefs')))
      : part,
  );
  const document = joined(documents, text);
  const sdlErrors = checkSdl(document);
  if (sdlErrors.length > 0) throw badSdl(where, sdlErrors);

  const schema = orRefuse(() => buildASTSchema(document, { assumeValidSDL: true }));
  const schemaErrors = schema.getQueryType() ? validateSchema(schema).filter(mattersToAMock) : [];
  if (schemaErrors.length > 0) throw badSdl(where, schemaErrors);
  return new GraphQLSchema({ ...schema.toConfig(), assumeValid: true });
}

/** graphql 17 added this rule, which many schemas in service break. */
function mattersToAMock(error: GraphQLError): boolean {
  return !error.message.includes('is not deprecated, so implementation field');
}

function joined(documents: DocumentNode[], text: string): DocumentNode {
  return completeSdl(
    documents.flatMap((document) => document.definitions),
    text,
  );
}

/** graphql keeps `validateSDL` private, and `buildASTSchema` drops the locations of its errors. */
function checkSdl(document: DocumentNode): GraphQLError[] {
  const errors: GraphQLError[] = [];
  const [noSchema, noTypeInfo] = [] as unknown as [GraphQLSchema, TypeInfo];
  const context = new ValidationContext(noSchema, document, noTypeInfo, (error) => errors.push(error));
  visit(document, visitInParallel(SDL_RULES.map((sdlRule) => sdlRule(context as never))));
  return errors;
}

function badSdl(where: string, errors: readonly GraphQLError[]): AmarilloError {
  const lines = errors.slice(0, MAX_ERRORS_SHOWN).map(({ message, locations, source }) => {
    const location = locations?.at(-1);
    if (!location || !source) return message;
    const line = source.body.split(/\r\n|\r|\n/)[location.line - 1] ?? '';
    const excerpt = line.slice(Math.max(0, location.column - 60), location.column + 60).trim();
    const part = source.name.startsWith('typeDefs') ? source.name : 'typeDefs';
    return `${part}, line ${location.line}, column ${location.column}: ${message}\n    ${excerpt}`;
  });
  if (errors.length > lines.length) lines.push(`… and ${errors.length - lines.length} more.`);
  return new AmarilloError(`${where} has an invalid schema.\n  ${lines.join('\n  ')}`);
}
