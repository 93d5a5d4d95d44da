import { isFile } from '../support/files';
import { show } from '../support/show';
import { isList, isRecord, parsedJson } from '../support/values';
import { BadRequest } from './messages';

export function isMultipart(headers: Record<string, string>): boolean {
  return /^multipart\/form-data/i.test(headers['content-type'] ?? '');
}

export function isForm(body: unknown): body is FormData {
  return Object.prototype.toString.call(body) === '[object FormData]';
}

/** The operations of a GraphQL multipart request, with each file in the places that its map names. */
export function operationsIn(form: FormData): unknown {
  const [operations, map] = [jsonField(form, 'operations'), jsonField(form, 'map')];
  for (const [name, paths] of Object.entries(map)) {
    const file = form.get(name);
    if (!isFile(file))
      throw new BadRequest(`The multipart request's map names the file ${show(name)}, but it has no such part.`);
    for (const path of isList(paths) ? paths : [paths]) put(file, operations, String(path));
  }
  return operations;
}

function jsonField(form: FormData, name: string): object {
  const text = form.get(name);
  const parsed = parsedJson(text as string);
  if (isRecord(parsed) || isList(parsed)) return parsed;
  throw new BadRequest(
    `A multipart request needs a field ${show(name)} that holds a JSON object, but it is ${show(text)}.`,
  );
}

function put(file: Blob, operations: object, path: string): void {
  const keys = path.split('.');
  let holder: unknown = operations;
  for (const [index, key] of keys.entries()) {
    if (
      typeof holder !== 'object' ||
      holder === null ||
      !Object.hasOwn(holder, key) ||
      (isList(holder) && key === 'length')
    )
      throw new BadRequest(
        `The multipart request's map has the path ${show(path)}, which its operations lack. Put null there.`,
      );
    if (index === keys.length - 1) Object.defineProperty(holder, key, { value: file });
    holder = Reflect.get(holder, key);
  }
}
