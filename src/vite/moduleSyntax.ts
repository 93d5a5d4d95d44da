/** A node of an ESTree, as Vite's parser gives it. */
export interface SyntaxNode {
  type: string;
  [key: string]: unknown;
}

export interface Import {
  source: string;
  /** The names taken from it, with `*` for all of them. */
  names: string[];
  /** It is `export * from`. */
  isPassedOn: boolean;
}

/** What a module imports and exports. */
export interface ModuleSyntax {
  imports: Import[];
  /** The texts that it gives to `import()`, or first to any call, such as `require()` or `vi.importActual()`. */
  calledWith: string[];
  /** Its exports, less a default one that is a function or a class. */
  exports: string[];
  isCommonJs: boolean;
}

const nameOf = (node: unknown): string => {
  const { name, value } = node as { name?: string; value?: string };
  return name ?? value!;
};

function forEachNode(value: unknown, visit: (node: SyntaxNode) => void): void {
  if (typeof value !== 'object' || value === null) return;
  if ('type' in value) visit(value as SyntaxNode);
  for (const child of Object.values(value)) forEachNode(child, visit);
}

function textOf(node: unknown): unknown {
  const { value, quasis } = (node ?? {}) as { value?: unknown; quasis?: { value: { cooked: string } }[] };
  return quasis?.length === 1 ? quasis[0]!.value.cooked : value;
}

function importIn(statement: SyntaxNode): Import[] {
  if (!statement.source) return [];
  const specifiers = statement.specifiers as SyntaxNode[] | undefined;
  const names = specifiers?.map(({ type, imported, local }) =>
    type === 'ImportDefaultSpecifier'
      ? 'default'
      : type === 'ImportNamespaceSpecifier'
        ? '*'
        : nameOf(imported ?? local),
  );
  return [{ source: nameOf(statement.source), names: names ?? ['*'], isPassedOn: !specifiers && !statement.exported }];
}

function exportsIn({ type, declaration, specifiers = [], exported }: SyntaxNode): string[] {
  const declared = declaration as SyntaxNode | null | undefined;
  if (type === 'ExportDefaultDeclaration') return /Function|Class/.test(declared!.type) ? [] : ['default'];
  if (!type.startsWith('Export')) return [];
  const names = [exported, ...(specifiers as SyntaxNode[]).map((each) => each.exported)].filter(Boolean).map(nameOf);
  for (const { id } of (declared?.declarations as SyntaxNode[] | undefined) ?? (declared ? [declared] : []))
    forEachNode(id, (node) => node.type === 'Identifier' && names.push(nameOf(node)));
  return names;
}

export function moduleSyntax(program: SyntaxNode): ModuleSyntax {
  const statements = program.body as SyntaxNode[];
  const calledWith: string[] = [];
  let namesExports = false;
  forEachNode(program, (node) => {
    const text = textOf(
      node.type === 'ImportExpression' ? node.source : (node.arguments as unknown[] | undefined)?.[0],
    );
    if (typeof text === 'string') calledWith.push(text);
    namesExports ||= node.type === 'Identifier' && node.name === 'exports';
  });
  return {
    imports: statements.flatMap(importIn),
    calledWith,
    exports: statements.flatMap(exportsIn),
    isCommonJs: namesExports && !statements.some(({ type }) => type.startsWith('Export')),
  };
}

const ENTRY = /^amarillo(\/(react|http|migrate|storybook))?$/;

/** A graph's own file only needs `defineGraph` or `MockList`, and must not import itself in a circle. */
export function makesInstances({ imports, calledWith }: ModuleSyntax): boolean {
  const needsNoProject = ({ source, names }: Import): boolean =>
    source === 'amarillo' && names.length > 0 && !names.includes('createAmarillo') && !names.includes('*');
  return (
    imports.some((each) => ENTRY.test(each.source) && !needsNoProject(each)) ||
    calledWith.some((text) => ENTRY.test(text))
  );
}
