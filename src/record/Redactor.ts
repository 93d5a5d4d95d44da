import { type ArgumentNode, type ASTNode, type DocumentNode, Kind, type ObjectFieldNode, print, visit } from 'graphql';
import { type Fields, isList, isRecord, parsedJson } from '../support/values';
import { decoded } from './encodings';
import type { RecordedAnswer } from './format';
import {
  holdsWhatWasMade,
  isCredentialName,
  isKeptInSecret,
  looksRandom,
  mayBeSecret,
  type NameRule,
} from './secretNames';
import { REDACTED, type Secrets } from './Secrets';

/** Gets the path of each value that is stored changed, and the name that made it a secret. */
export type OnChange = (path: string, name: string) => void;

interface Walk {
  /** Aliases and variables that stand for a secret's name. */
  secretNames: ReadonlySet<string>;
  /** The name of the secret that this value is in. */
  inside?: string;
  /** The name of the mutation that this value comes from, if it is named for a secret. */
  madeBy?: string;
  onChange?: OnChange;
}

const URL_PARAMETER = /((?:^|[?&#;])([\w.-]+)=)([^\s&#"'<>]+)/g;
const URL_PASSWORD = /(:\/\/[^\s:/?#@]*:)([^\s/?#@]+)(?=@)/g;

/** Finds secrets by the names that they go by: takes them out there, and notes them for everywhere else. */
export class Redactor {
  constructor(
    private readonly isSecret: NameRule,
    private readonly secrets: Pick<Secrets, 'note'>,
    private readonly options = { looksInText: true },
  ) {}

  /** The query's text without secret literals, and the names under which it holds secrets: aliases and variables. */
  query(document: DocumentNode): { text: string; secretNames: Set<string> } {
    const secretNames = new Set<string>();
    const hide = (holder: string, value: ASTNode): ASTNode =>
      visit(value, {
        Variable: ({ name }) => void secretNames.add(name.value),
        StringValue: (node) => {
          this.secrets.note(holder, node.value);
          return node.value === REDACTED ? undefined : { kind: Kind.STRING, value: REDACTED };
        },
        IntValue: (node) => {
          this.secrets.note(holder, node.value);
          return node.value === '0' ? undefined : { ...node, value: '0' };
        },
      });
    const leave = <Node extends ArgumentNode | ObjectFieldNode>(node: Node): Node | undefined =>
      this.isSecret(node.name.value) ? { ...node, value: hide(node.name.value, node.value) } : undefined;
    const withoutLiterals = visit(document, {
      Field: ({ name, alias }) => void (alias && this.isSecret(name.value) && secretNames.add(alias.value)),
      // Only noted, so that the text stays what older files have.
      StringValue: ({ value }) => void this.inText(value, [], {}),
      Argument: { leave },
      ObjectField: { leave },
    });
    const withoutDefaults = visit(withoutLiterals, {
      VariableDefinition: {
        leave: (node) => {
          const name = node.variable.name.value;
          const isSecret = node.defaultValue && (this.isSecret(name) || secretNames.has(name));
          return isSecret ? { ...node, defaultValue: hide(name, node.defaultValue) } : undefined;
        },
      },
    });
    return { text: onOneLine(withoutDefaults), secretNames };
  }

  variables(variables: Fields, secretNames: ReadonlySet<string>): Fields {
    return this.byName(variables, [], { secretNames }) as Fields;
  }

  answer(
    answer: RecordedAnswer,
    secretNames: ReadonlySet<string>,
    isMutation: boolean,
    onChange: OnChange,
  ): RecordedAnswer {
    const walk = { secretNames, onChange };
    const rest = this.byName({ ...answer, data: undefined }, [], walk) as RecordedAnswer;
    if (!isRecord(answer.data)) return { ...rest, data: answer.data };
    // A mutation such as `resetPassword` is named for what it does, so not all that it returns is secret.
    const rootField = ([name, value]: [string, unknown]): [string, unknown] => [
      name,
      isMutation && isRecord(value)
        ? this.byName(value, ['data', name], {
            ...walk,
            madeBy: this.isSecret(name) || secretNames.has(name) ? name : undefined,
          })
        : (this.byName({ [name]: value }, ['data'], walk) as Fields)[name],
    ];
    return { ...rest, data: Object.fromEntries(Object.entries(answer.data).map(rootField)) };
  }

  /** A variable that is left out of the file may come back in an answer. */
  noteIgnored(name: string, value: unknown): void {
    if (typeof value === 'string' && mayBeSecret(this.isSecret, name, value)) this.secrets.note(name, value, false);
    else if (isList(value) || isRecord(value)) for (const item of Object.values(value)) this.noteIgnored(name, item);
  }

  /** Text that is JSON, or has a URL in it, names its secrets too. Other text stays as it is. */
  private inText(text: string, path: string[], { onChange }: Pick<Walk, 'onChange'>): string {
    if (!this.options.looksInText) return text;
    const json = /^\s*[[{"]/.test(text) ? parsedJson(text) : undefined;
    if (json !== undefined) {
      let isChanged = false;
      const noteChange: OnChange = (_inner, name) => {
        isChanged = true;
        onChange?.(path.join('.'), name);
      };
      const redacted = this.byName(json, path, { secretNames: new Set(), onChange: noteChange });
      return isChanged ? JSON.stringify(redacted) : text;
    }
    // A URL may be encoded inside another. What it holds is then removed with the rest.
    if (/%3D/i.test(text) && decoded(text) !== text) this.inText(decoded(text), path, {});
    const hide = (whole: string, opening: string, name: string, value: string): string => {
      const isSecret = this.isSecret(name, isCredentialName(name) && looksRandom(value));
      if (!isSecret || value.startsWith(REDACTED)) return whole;
      for (const form of [value, decoded(value), decoded(value.replaceAll('+', ' '))]) this.secrets.note(name, form);
      onChange?.(path.join('.'), name);
      return opening + REDACTED;
    };
    return text
      .replace(URL_PARAMETER, hide)
      .replace(URL_PASSWORD, (whole, opening: string, value: string) => hide(whole, opening, 'password', value));
  }

  private byName(value: unknown, path: string[], walk: Walk): unknown {
    if (isList(value)) return value.map((item) => this.byName(item, path, walk));
    if (isRecord(value)) {
      const secretAt = (name: string): string | undefined =>
        this.isSecret(name) || walk.secretNames.has(name) ? name : isKeptInSecret(name) ? undefined : walk.inside;
      return Object.fromEntries(
        Object.entries(value).map(([name, item]) => [
          name,
          this.byName(item, [...path, name], { ...walk, inside: secretAt(name) }),
        ]),
      );
    }
    if (typeof value !== 'string' && typeof value !== 'number') return value;
    const field = path.at(-1) ?? '';
    const isMade = typeof value === 'string' && walk.madeBy !== undefined && holdsWhatWasMade(field, value);
    const name = walk.inside ?? (isMade ? walk.madeBy : undefined);
    if (name === undefined) return typeof value === 'string' ? this.inText(value, path, walk) : value;
    // The label of such an object may well be shown elsewhere.
    if (name === field || !/^(?:name|label|title|description|scopes?|email|username)$/.test(field))
      this.secrets.note(name, String(value));
    const stored = typeof value === 'number' ? 0 : REDACTED;
    if (stored !== value) walk.onChange?.(path.join('.'), name);
    return stored;
  }
}

export function onOneLine(document: DocumentNode): string {
  return print(document).replace(/\s*\n\s*/g, ' ');
}
