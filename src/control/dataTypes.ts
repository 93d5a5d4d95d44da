type Refs = ' $fragmentRefs';
type Marks = ` $${string}`;

/** A scalar's value, whose members are no fields. */
type Opaque = Date | { toJSON(): unknown } | ((...args: never[]) => unknown);

type Intersected<ByName> = { [Name in keyof ByName]-?: (fragment: Flat<ByName[Name]>) => void }[keyof ByName] extends (
  all: infer All,
) => void
  ? All
  : never;

/** An object with the fields of its masked fragments, which Code Generator and Apollo list under one key. */
type Flat<Data> = Data extends unknown
  ? Refs extends keyof Data
    ? string extends keyof Data
      ? Data
      : Data & Intersected<NonNullable<Data[Refs]>>
    : Data
  : never;

/** Data as the server sends it, with the fields of masked fragments. It still fits a prop that takes a fragment. */
export type Unmasked<Data> = Data extends string | number | boolean | Opaque
  ? Data
  : Data extends readonly unknown[]
    ? Unmasked<Data[number]>[]
    : Data extends object
      ? string extends keyof Data
        ? Data
        : UnmaskedFields<Flat<Data>>
      : Data;

type UnmaskedFields<Data> = { [Field in keyof Data]: Field extends Marks ? Data[Field] : Unmasked<Data[Field]> };

/** Any part of an operation's or a fragment's data. An `Error` in a field's place makes that field fail. */
export type PartialData<Data> = unknown extends Data
  ? Data
  : Data extends readonly unknown[]
    ? readonly (PartialData<Data[number]> | Error)[]
    : Data extends Date
      ? Data | string
      : Data extends object
        ? PartialFields<Flat<Data>>
        : Data;

type PartialFields<Data> = {
  readonly [Field in Exclude<keyof Data, Marks> | '__typename']?: Field extends keyof Data
    ? PartialData<Data[Field]> | Error
    : string;
};

type KeysOf<Members> = Members extends unknown ? keyof Members : never;
type FieldOf<Members, Field> = Members extends unknown ? (Field extends keyof Members ? Members[Field] : never) : never;
type ObjectsOf<Data> = Flat<Exclude<Extract<Data, object>, readonly unknown[] | Opaque>>;

type HasEveryField<Given, Members> = Members extends unknown
  ? Exclude<keyof Members, Marks | '__typename'> extends keyof Given
    ? true
    : never
  : never;

/** The names in `Given` that the data lacks. An object with every selected field may have more, as a whole entity does. */
type Strays<Given, Data, Depth extends unknown[]> = Depth['length'] extends 12
  ? never
  : unknown extends Given | Data
    ? never
    : Given extends readonly (infer Item)[]
      ? Strays<Item, Extract<Data, readonly unknown[]>[number], Depth>
      : Given extends object
        ? 'stack' extends keyof Given
          ? never
          : StrayFields<Given, ObjectsOf<Data>, [...Depth, 0]>
        : never;

type StrayFields<Given, Members, Depth extends unknown[]> = [Members] extends [never]
  ? never
  : string extends KeysOf<Members> | keyof Given
    ? never
    : {
        [Field in keyof Given]-?: Field extends KeysOf<Members> | '__typename' | Marks
          ? Strays<Given[Field], FieldOf<Members, Field>, Depth>
          : [Given[Field]] extends [undefined]
            ? never
            : true extends HasEveryField<Given, Members>
              ? never
              : Field;
      }[keyof Given];

/** The data that replies state: a reply's, what a function returns, or those of an array. */
export type DataIn<Given> = Given extends readonly (infer Each)[]
  ? DataIn<Each>
  : Given extends (...args: never[]) => infer Made
    ? DataIn<Awaited<Made>>
    : Given extends { data?: infer Data }
      ? unknown extends Data
        ? never
        : Data
      : never;

/** Refuses a misspelt field where TypeScript would let it pass: in what a function returns, or in a variable. */
export type Spelt<Given, Data> = string extends keyof Data
  ? unknown
  : [Strays<Given, Data, []>] extends [never]
    ? unknown
    : { 'is no selected field': Strays<Given, Data, []> };

/** What a masked prop asks for, in Code Generator's `FragmentType` and in Apollo's. */
type FragmentRef<Data> = Data extends { ' $fragmentName'?: infer Name }
  ? string extends keyof Data
    ? unknown
    : [Name] extends [string]
      ? { ' $fragmentRefs'?: { [Key in Name]: Data } }
      : unknown
  : unknown;

/** What `fixture` returns: the whole data, which also fits a masked prop. */
export type Fixture<Data> = Data extends unknown
  ? Unmasked<Data> &
      FragmentRef<Data> &
      ('__typename' extends keyof Data ? Required<Pick<Data, '__typename'>> : unknown)
  : never;
