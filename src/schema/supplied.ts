import { Kind, parse } from 'graphql';
import { type Definition, type DefinitionKind, definitionsIn } from './Definition';

function supplied(kind: DefinitionKind, name: string, sdl: string): Definition {
  return {
    kind,
    name,
    isExtension: false,
    interfaces: [],
    node: () => definitionsIn(parse(sdl, { noLocation: true }))[0]!.node(),
  };
}

export const INCREMENTAL_DIRECTIVES: Definition[] = [
  supplied(
    Kind.DIRECTIVE_DEFINITION,
    'defer',
    'directive @defer(if: Boolean! = true, label: String) on FRAGMENT_SPREAD | INLINE_FRAGMENT',
  ),
  supplied(
    Kind.DIRECTIVE_DEFINITION,
    'stream',
    'directive @stream(if: Boolean! = true, label: String, initialCount: Int! = 0) on FIELD',
  ),
];

/** A subgraph needs no query root of its own, as its server adds one. */
export const SUBGRAPH_ROOT: Definition = supplied(
  Kind.OBJECT_TYPE_DEFINITION,
  'Query',
  'type Query { _service: String }',
);

/** Scalars that AppSync and Federation supply, so that schemas use them undeclared. */
const SCALARS =
  /\b(?:AWS(?:DateTime|Date|Timestamp|Time|Email|JSON|URL|Phone|IPAddress)|_FieldSet|federation__FieldSet|link__Import)\b|\bFieldSet(?=\s*(?:[!)\],]|$))/g;

export function suppliedScalarsIn(text: string): Definition[] {
  // Many times quicker than the pattern, on a large schema that has none.
  if (!['AWS', 'FieldSet', 'link__'].some((part) => text.includes(part))) return [];
  return [...new Set(text.match(SCALARS))].map((name) => supplied(Kind.SCALAR_TYPE_DEFINITION, name, `scalar ${name}`));
}
