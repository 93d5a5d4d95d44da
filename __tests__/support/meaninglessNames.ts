import { getNamedType, isInputObjectType, Kind, parse, print, visit } from 'graphql';

// A copy of a schema whose fields and arguments have names that mean nothing, and the way from the one to the other.

/** Relay's specification gives these their meaning, so they are no guess. */
const RELAY_NAMES = /^(edges|node|nodes|cursor|pageInfo|hasNextPage|hasPreviousPage|startCursor|endCursor|__typename)$/;

const NAMED_KINDS = [Kind.FIELD_DEFINITION, Kind.INPUT_VALUE_DEFINITION, Kind.FIELD, Kind.ARGUMENT, Kind.OBJECT_FIELD];

const mapValues = (object, map) => Object.fromEntries(Object.entries(object).map(([key, value]) => map(key, value)));

export class Renamer {
  names = new Map();

  name = (name) => {
    if (RELAY_NAMES.test(name)) return name;
    if (!this.names.has(name)) this.names.set(name, `zq${this.names.size}`);
    return this.names.get(name);
  };

  path = (path) => path.replace(/\w+/g, this.name);

  coordinate = (text) => text.replace(/(?<=\.)\w+/, this.name);

  /** A schema or an operation. Aliases stay, so that both copies answer in the same shape. */
  document(text) {
    const enter = (node) => {
      if (node.kind === Kind.DIRECTIVE || node.kind === Kind.DIRECTIVE_DEFINITION) return false;
      if (!NAMED_KINDS.includes(node.kind)) return undefined;
      const alias = node.kind === Kind.FIELD ? { alias: node.alias ?? node.name } : {};
      return { ...node, ...alias, name: { ...node.name, value: this.name(node.name.value) } };
    };
    return print(visit(parse(text, { noLocation: true }), { enter }));
  }

  input(type, value) {
    const named = getNamedType(type);
    if (Array.isArray(value)) return value.map((item) => this.input(type, item));
    if (value === null || !isInputObjectType(named)) return value;
    return mapValues(value, (key, each) => [this.name(key), this.input(named.getFields()[key].type, each)]);
  }

  role = (role) =>
    typeof role === 'string' ? role : this.keys(role, { field: this.path, search: (paths) => paths.map(this.path) });

  keys(object, renamers) {
    return mapValues(object, (key, value) => [key, value && renamers[key] ? renamers[key](value) : value]);
  }

  conventions(conventions) {
    const paths = (value) => (Array.isArray(value) ? value.map(this.path) : this.path(value));
    const byPath = (rename) => (object) => mapValues(object, (path, value) => [this.path(path), rename(value)]);
    const all = (keys, rename) => Object.fromEntries(keys.split(' ').map((key) => [key, rename]));
    const ofField = {
      ...all('link unlink count through', this.coordinate),
      ...all('toggle sort inverse firstOf ancestors descendants sameAs of', paths),
      ...all(
        'where set',
        byPath((value) => value),
      ),
      arguments: byPath(this.role),
    };
    const ofType = (stated) =>
      mapValues(stated, (key, value) => {
        if (typeof value === 'boolean') return [key, value];
        return [
          key,
          /^(sorts|constraints)$/.test(key) ? mapValues(value, (name, each) => [name, paths(each)]) : paths(value),
        ];
      });
    const section = (rename) => (lines) =>
      mapValues(lines, (name, line) => [this.coordinate(name), line && rename(line)]);
    return this.keys(conventions, {
      me: (me) => [me].flat().map(this.coordinate),
      types: section(ofType),
      inputs: section(this.role),
      fields: section((stated) => this.keys(stated, ofField)),
    });
  }
}
