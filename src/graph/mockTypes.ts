import type { GraphQLResolveInfo } from 'graphql';
import type { Fields } from '../support/values';

/** The `context` that resolvers and mock functions get. */
export interface MockContext {
  /** The request's headers, with lower-case names. */
  headers: Record<string, string>;
}

/** Declared as a method, so that a function with narrower parameters fits. */
export type MockFunction<First = Fields, Args = Fields, Result = MockValue> = {
  call(first: First, args: Args, context: MockContext, info: GraphQLResolveInfo): Result | PromiseLike<Result>;
}['call'];

type MockValue =
  | MockFunction<Fields, Fields, unknown>
  | { readonly [field: string]: MockValue }
  | readonly MockValue[]
  | object
  | string
  | number
  | bigint
  | boolean
  | null
  | undefined;

interface ListOfLength {
  mock(): unknown[];
}

/** Code Generator's `useIndexSignature` would otherwise make every name valid. */
type Named<T> = { [Key in keyof T as string extends Key ? never : Key]: T[Key] };

type AnyFunction = (...args: never[]) => unknown;

/** A query or mutation field's resolver, or the `resolve` of a subscription field. */
type ResolveFunction<Field> = Field extends { subscribe: unknown }
  ? Field extends { resolve?: infer Resolve }
    ? Extract<Resolve, AnyFunction>
    : never
  : Field extends (...args: never[]) => { subscribe: unknown }
    ? never
    : Extract<Field, AnyFunction>;

type ResultOf<Field> =
  ResolveFunction<Field> extends infer Resolve
    ? Resolve extends (...args: never[]) => infer Result
      ? unknown extends Result
        ? never
        : Awaited<Result>
      : never
    : never;

type ArgsOf<Field> =
  ResolveFunction<Field> extends (parent: never, args: infer Args, ...rest: never[]) => unknown ? Args : Fields;

/** The first parameter is the arguments or the parent, depending on how many the function declares. */
type FieldMock<Value, Args> = Value | MockFunction<Args & Fields, Args, Value | undefined>;

type NodesOf<T> = T extends { pageInfo: unknown; nodes?: infer Nodes }
  ? unknown extends Nodes
    ? T extends { edges?: readonly (infer Edge)[] | null }
      ? NonNullable<Awaited<Edge>> extends { node?: infer Node }
        ? readonly Node[]
        : never
      : never
    : NonNullable<Nodes>
  : never;

type ValueMock<T> =
  | Error
  | (unknown extends T
      ? MockValue
      : T extends PromiseLike<unknown>
        ? never
        : T extends readonly (infer Item)[]
          ? ListMock<Item>
          : T extends Date
            ? T | string
            : T extends object
              ? | ObjectMock<T>
                | string
                | number
                | (NodesOf<T> extends readonly (infer Node)[] ? ConnectionMock<T, Node> : never)
              : T extends string
                ? T | `${T}`
                : T);

type ListMock<Item> = readonly FieldMock<ValueMock<Item>, Fields>[] | ListOfLength;

type ConnectionMock<T, Node> = [NodesOf<T>] extends [never] ? never : ListMock<Node>;

type ObjectMock<T> = {
  readonly [Field in keyof T]?: Field extends '__typename' ? T[Field] : FieldMock<ValueMock<T[Field]>, Fields>;
};

type FieldMocks<TypeResolvers> = {
  readonly [Field in keyof Named<TypeResolvers> as Field extends `__${string}` ? never : Field]?: FieldMock<
    [ResultOf<NonNullable<Named<TypeResolvers>[Field]>>] extends [never]
      ? MockValue
      : ValueMock<ResultOf<NonNullable<Named<TypeResolvers>[Field]>>>,
    ArgsOf<NonNullable<Named<TypeResolvers>[Field]>>
  >;
} & { readonly __typename?: string };

type TypeMock<TypeResolvers> = TypeResolvers extends { serialize: unknown }
  ? MockValue
  : '__resolveType' extends keyof Named<TypeResolvers>
    ? MockValue
    : FieldMock<FieldMocks<TypeResolvers> | Error | null, Fields>;

interface BuiltInScalars {
  ID: string | number;
  String: string;
  Int: number;
  Float: number;
  Boolean: boolean;
}

/**
 * Mocks by type name (`Product`) or by entity (`'Product:1'`). With GraphQL Code Generator's
 * `Resolvers` as the type argument, names and values are checked against the schema.
 */
export type MockMap<Resolvers = unknown> = unknown extends Resolvers
  ? { readonly [typeOrEntity: string]: MockValue }
  : {
      readonly [Type in keyof Named<Resolvers> & string as Type | `${Type}:${string}`]?: TypeMock<
        NonNullable<Named<Resolvers>[Type]>
      >;
    } & { readonly [Scalar in keyof BuiltInScalars]?: FieldMock<BuiltInScalars[Scalar], Fields> };
