import ts from "typescript";

/** The fields and attributes whose text is only ever shown to the artist, and so cannot pick out an op. */
const SHOWN_FIELDS = new Set(["label", "title"]);
/** A built-in data type may share its name with an op, whose own bundle is `core`. */
const TYPE_ID = /^bipack\.\w+$/;

function isShown({ parent }: ts.Node): boolean {
  const isField = ts.isPropertyAssignment(parent) || ts.isJsxAttribute(parent);
  return isField && SHOWN_FIELDS.has(parent.name.getText());
}

/** The names that `import * as` gives to libraries, whose members are not ours to choose. */
function librariesIn(source: ts.SourceFile): string[] {
  return source.statements.filter(ts.isImportDeclaration).flatMap(({ importClause, moduleSpecifier }) => {
    const bindings = importClause?.namedBindings;
    const isLibrary = !/^["']\./.test(moduleSpecifier.getText());
    return isLibrary && bindings && ts.isNamespaceImport(bindings) ? [bindings.name.text] : [];
  });
}

function isKey(node: ts.Node, libraries: readonly string[]): boolean {
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent))
    return parent.name === node && !libraries.includes(parent.expression.getText());
  const isField =
    ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent) || ts.isMethodDeclaration(parent);
  return isField && parent.name === node;
}

/** The text of a string, a piece of a template, a pattern or a key. A text with a space is prose, and gives none. */
function codeTextOf(node: ts.Node, libraries: readonly string[]): string {
  if (ts.isIdentifier(node)) return isKey(node, libraries) ? node.text : "";
  if (ts.isRegularExpressionLiteral(node)) return node.text.replaceAll(/\\./g, ".");
  if (!ts.isStringLiteralLike(node) && !ts.isTemplateLiteralToken(node)) return "";
  const isPath = ts.isImportDeclaration(node.parent) || ts.isExportDeclaration(node.parent);
  return isPath || isShown(node) || /\s/.test(node.text) ? "" : node.text;
}

/** Each place where a TypeScript file names one of these ops, as `file:line name`. `"core.Roto.shapes"` names Roto. */
export function opsNamedIn(file: string, text: string, ops: ReadonlySet<string>): string[] {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const libraries = librariesIn(source);
  const found: string[] = [];
  function visit(node: ts.Node): void {
    for (const word of codeTextOf(node, libraries).replace(TYPE_ID, "").split(/\W+/)) {
      if (ops.has(word))
        found.push(`${file}:${source.getLineAndCharacterOfPosition(node.getStart()).line + 1} ${word}`);
    }
    ts.forEachChild(node, visit);
  }
  ts.forEachChild(source, visit);
  return found;
}
