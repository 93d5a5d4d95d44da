import { isEnumType } from 'graphql';
import { PAGE_FACTS } from '../graph/Conventions';
import { idFieldOf } from '../model/Key';
import { isMutation } from '../model/Mutation';
import {
  connectionOf,
  isEdge,
  type Metadata,
  nestedPagesOf,
  nodeShapeOf,
  type PageFact,
  pageGivenBy,
  pageShapeOf,
  type PageType,
  singleTypeOf,
} from '../model/PageType';
import { takesPaging } from '../model/PagingArgument';
import { conventionsOf, statedOfType } from '../model/stated';
import {
  type Field,
  fieldsAlong,
  innermost,
  type ObjectType,
  objectTypeNamed,
  objectTypeOf,
  type Shape,
} from '../schema/ObjectType';
import { bare } from '../schema/spellings';
import { cached } from '../support/BoundedCache';
import { spaced, toList, wordsOf } from '../support/values';
import { dictionaryOf, endsIn, mentions, namesOf, singularsOf } from './naming';

/** Names of the list in an object that wraps a page of rows. */
const ROW_LISTS = namesOf(
  'items collection nodes data results records rows docs list entries content hits elements edges',
);

/** Names of the objects in which a page describes itself. */
const METADATA_OBJECTS = namesOf(
  'pageInfo meta metadata pagination paging paginatorInfo paginationInfo info aggregate',
);

const factNamed = dictionaryOf<Exclude<PageFact, 'subtotal'>>({
  total: 'totalCount total count totalItems totalRecords totalResults totalElements totalDocs totalEntries itemCount',
  pageCount: 'totalPages pageCount pages lastPage numPages',
  page: 'currentPage page pageNumber pageIndex',
  pageSize: 'limitValue limit perPage pageSize itemsPerPage take',
  offset: 'offset skip',
  hasNext: 'hasNextPage hasNext hasMore hasMorePages',
  hasPrevious: 'hasPreviousPage hasPrevious hasPrevPage hasPrev',
  nextPage: 'nextPage',
  previousPage: 'previousPage prevPage',
  nextToken: 'nextToken nextCursor nextPageToken continuationToken cursor',
  startCursor: 'startCursor',
  endCursor: 'endCursor',
  // Hasura's aggregate is over the page.
  length: 'aggregate.count',
});

/** The `total` of a cart is a price, so these only count where the field pages, or is a query for rows. */
const UNSURE_FACTS = namesOf('total count itemCount');

/** Types whose `total` is a price, and whose `itemCount` adds up quantities. */
const BILLS = /\b(cart|basket|bag|checkout|order|invoice|bill|receipt|quote|summary|breakdown|stats|statistics)\b/;

/** A name of the number of a page's rows has one of the first words, and else only the second and the rows' own name. */
const COUNTING_WORDS = namesOf('count total num number nb found');
const FILLING_WORDS = namesOf(
  'of all filtered matching matched match overall full row record result item hit element entry doc node edge',
);

/** A number of some of the rows, such as `unreadCount`. */
const SUBTOTALS = /\b(\w{3,}ed|unread|unseen|open|active|inactive|pending|done|new|overdue)( \w+)? count$/;

/** The leaves in which a type may describe a page, each with the way to it. */
function leavesIn(type: ObjectType, path: Field[] = []): Field[][] {
  return type.fieldNames.flatMap((name): Field[][] => {
    if (
      !METADATA_OBJECTS.has(bare(name)) &&
      !factNamed(name) &&
      !wordsOf(name).some((word) => COUNTING_WORDS.has(word))
    )
      return [];
    const field = type.field(name)!;
    if (METADATA_OBJECTS.has(bare(name)))
      return field.target && path.length < 2 ? leavesIn(field.target, [...path, field]) : [];
    return field.shape.kind === 'leaf' && !isEnumType(field.shape.type) ? [[...path, field]] : [];
  });
}

/** On GitHub's connections, `pageCount` is the number of rows in the page. */
function countsItsRows(field: Field): boolean {
  const { name, owner } = field;
  if (name !== 'pageCount' || !connectionOf(owner)) return false;
  const description = field.definition.description ?? '';
  return (
    !/\bpages\b/i.test(description) &&
    (/\b(items|rows|nodes)\b/i.test(description) || owner.field('filteredCount') !== undefined)
  );
}

function namedFactOf(path: Field[]): PageFact | undefined {
  const { name, owner } = path.at(-1)!;
  // Beside a `total`, a `count` is that of the page.
  const isLength =
    name === 'count' && owner.fieldNames.some((other) => /^total/.test(other) && factNamed(other) === 'total');
  return isLength || countsItsRows(path.at(-1)!)
    ? 'length'
    : (factNamed(`${path.at(-2)?.name}.${name}`) ?? factNamed(name));
}

function namedMetadataIn(type: ObjectType): Metadata[] {
  return leavesIn(type).flatMap((path) => toList(namedFactOf(path) ?? []).map((fact) => ({ fact, path })));
}

/** Counts that no table could list, such as `totalHostsCount` and `filteredCount`. */
function countsIn(type: ObjectType, rows: Field, rowShape: Shape, named: Metadata[]): Metadata[] {
  const row = innermost(rowShape);
  const members = row.kind === 'abstract' ? type.schema.getPossibleTypes(row.type) : [];
  const nouns = [rows.name, row.type.name, ...members.map(({ name }) => name)];
  const isOfRows = (name: string): boolean => {
    const rest = wordsOf(name).filter(
      (word) => !COUNTING_WORDS.has(word) && !singularsOf(word).some((each) => FILLING_WORDS.has(each)),
    );
    return rest.length === 0 || nouns.some((noun) => endsIn(wordsOf(noun), rest.join('')));
  };
  const counts = leavesIn(type).filter(
    (path) =>
      !namedFactOf(path) &&
      /^(Int|Long|BigInt)$/.test(innermost(path.at(-1)!.shape).type.name) &&
      !path.at(-1)!.takesArguments,
  );
  const isOnly = counts.length === 1 && !named.some(({ fact }) => fact === 'total');
  return counts.flatMap((path): Metadata[] => {
    const name = spaced(path.at(-1)!.name);
    if (isOfRows(name)) return [{ fact: 'total', path }];
    if (SUBTOTALS.test(name)) return path.length === 1 ? [{ fact: 'subtotal', path }] : [];
    return isOnly && /^total .* count$/.test(name) ? [{ fact: 'total', path }] : [];
  });
}

pageShapeOf.inferWith((type) => {
  const stated = statedOfType(type);
  if (stated.rows === false) return undefined;
  const path = stated.rows && !connectionOf(type) ? fieldsAlong(type, stated.rows) : undefined;
  const guessed = path ? undefined : guessedPageOf(type);
  const page = path ? statedPageOf(type, path) : guessed;
  const facts = PAGE_FACTS.flatMap((fact) =>
    toList(stated[fact] ?? []).map((each): Metadata => ({ fact, path: fieldsAlong(type, each, singleTypeOf)! })),
  );
  if (!page || facts.length === 0) return page;
  const isLeft = ({ fact, path }: Metadata): boolean =>
    !facts.some((each) => each.fact === fact || each.path.at(-1) === path.at(-1));
  return { ...page, metadata: [...facts, ...page.metadata.filter(isLeft)], isEvident: true };
});

/** What the page says of itself is still guessed, beside its rows and around them. */
function statedPageOf(type: ObjectType, path: Field[]): PageType {
  const [rows, holders] = [path.at(-1)!, path.slice(0, -1)];
  const metadataIn = (holder: ObjectType, outer: Field[]): Metadata[] => {
    const named = namedMetadataIn(holder);
    return [...named, ...countsIn(holder, rows, rows.shape, named)].map((each) => ({
      ...each,
      path: [...outer, ...each.path],
    }));
  };
  const metadata = [...metadataIn(type, []), ...(holders.length > 0 ? metadataIn(rows.owner, holders) : [])];
  return { connection: undefined, rows, holders, metadata, isEvident: true };
}

nestedPagesOf.inferWith((schema) => {
  const pages = new Map<Field, PageType[]>();
  for (const name of conventionsOf(schema).statements?.typesUsingKey('rows') ?? []) {
    const type = objectTypeNamed(schema, name);
    const page = type && String(statedOfType(type).rows).includes('.') ? pageShapeOf(type) : undefined;
    for (const field of page ? [...page.holders, page.rows] : []) cached(pages, field, () => []).push(page!);
  }
  return pages;
});

function isStatedPage(type: ObjectType): boolean {
  const stated = statedOfType(type);
  return Boolean(stated.rows) || PAGE_FACTS.some((fact) => stated[fact] !== undefined);
}

function guessedPageOf(type: ObjectType): PageType | undefined {
  const connection = connectionOf(type);
  if (!connection && (type.isRoot || idFieldOf(type))) return undefined;
  const lists = connection ? [] : type.fields.filter(({ shape }) => shape.kind === 'list');
  if (!connection && lists.length === 0) return undefined;
  const named = namedMetadataIn(type);
  const pageOf = (rows: Field, isEvident: boolean): PageType => {
    const counts = countsIn(type, rows, connection ? nodeShapeOf(connection) : rows.shape, named);
    return { connection, rows, holders: [], metadata: [...named, ...counts], isEvident };
  };
  if (connection) return pageOf((connection.edges ?? connection.nodes)!, true);

  const ofObjects = lists.filter(({ name, shape }) => innermost(shape).kind !== 'leaf' && !/errors$/i.test(name));
  const isNamedAsPage = /(page|list|connection|collection|results?|response|feed)$/i.test(type.name);
  const only = ofObjects.length === 1 ? ofObjects[0] : undefined;
  const evident =
    lists.find(({ name }) => ROW_LISTS.has(bare(name))) ?? (named.length > 0 || isNamedAsPage ? only : undefined);
  // Beside facets and the like, the rows are the list that the type, or one of its counts, is named for.
  const names = [type.name, ...leavesIn(type).map((path) => path.at(-1)!.name)];
  const mentioned = ofObjects.filter((list) => names.some((name) => mentions(name, list.name)));
  const rows = evident ?? only ?? (mentioned.length === 1 ? mentioned[0] : undefined);
  return rows && !takesPaging(rows) ? pageOf(rows, rows === evident) : undefined;
}

pageGivenBy.inferWith((field) => {
  const { target } = field;
  const page = target && pageShapeOf(target);
  if (!page || nestedPagesOf(field.owner.schema).has(field)) return undefined;
  if (page.connection) return page;
  if (isMutation(field)) return page.isEvident && takesPaging(field) ? page : undefined;
  if (takesPaging(field) || isStatedPage(target)) return page;
  const isQueried = field.owner.isRoot && !BILLS.test(spaced(target.name));
  const isSure = ({ fact, path }: Metadata): boolean =>
    fact !== 'subtotal' &&
    (isQueried ||
      (page.isEvident &&
        namedFactOf(path) !== undefined &&
        (path.length > 1 || !UNSURE_FACTS.has(bare(path[0]!.name)))));
  const isNamedAsPage = page.isEvident && /(page|list|connection|collection)$/i.test(target.name);
  return page.metadata.some(isSure) || isNamedAsPage ? page : undefined;
});

isEdge.inferWith((type) => type.field('node') !== undefined && /edge$/i.test(type.name));

connectionOf.inferWith((type) => {
  if (type.isRoot || type.field('pageInfo')?.shape.kind !== 'object') return undefined;
  const { rows } = statedOfType(type);
  if (rows !== undefined && rows !== 'edges' && rows !== 'nodes') return undefined;
  const [edges, nodes] = ['edges', 'nodes'].map((name) => {
    const field = type.field(name);
    return field?.shape.kind === 'list' ? field : undefined;
  });
  const edge = edges?.shape.kind === 'list' ? edges.shape.item : undefined;
  const hasEdges = edge?.kind === 'object' && objectTypeOf(type.schema, edge.type).fieldNames.includes('node');
  return hasEdges || nodes ? { edges: hasEdges ? edges : undefined, nodes } : undefined;
});
