// Turns the description in `gamma: field(type, 1, 'Description.')` into JSDoc on `gamma` in the declarations.
//
// A comment would not get there: TypeScript drops it wherever it writes out a schema that was spread or
// inherited from another file. So the description travels in the field's type, as `Field<…> & Described<'…'>`,
// and is moved into a comment once the declarations are made.
import ts from '@typescript/typescript6';

const MARK = '__Described';

/** Declares the names that `markFields` uses. */
export const markDeclarations = `
  interface ${MARK}<Text> { __description: Text }
  declare function __described<Field, const Text>(field: Field, text: Text): Field & ${MARK}<Text>;`;

/** Rewrites a source file so that the type of each field in it carries its description. */
export function markFields(fileName, text) {
  if (!/\bfield[(<]/.test(text)) return text;
  const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest);
  const insertions = [];
  const visit = (node) => {
    const call = ts.isPropertyAssignment(node) && node.initializer;
    if (call && ts.isCallExpression(call) && call.expression.getText(file) === 'field') {
      const description = literalText(call.arguments[2]);
      if (description === undefined) {
        throw new Error(
          `${fileName}: the description of ${node.name.getText(file)} must be a string literal.`,
        );
      }
      insertions.push([call.getStart(file), '__described('], [call.end, `, ${JSON.stringify(description)})`]);
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return insertions
    .sort(([a], [b]) => b - a)
    .reduce((marked, [at, insertion]) => marked.slice(0, at) + insertion + marked.slice(at), text);
}

/** The text of a string literal, or of several joined by `+`. */
function literalText(node) {
  if (node && ts.isStringLiteralLike(node)) return node.text;
  if (!node || !ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.PlusToken) return;
  const parts = [node.left, node.right].map(literalText);
  return parts.includes(undefined) ? undefined : parts.join('');
}

const isMark = (type) => ts.isTypeReferenceNode(type) && type.typeName.text === MARK;

/** An `afterDeclarations` transformer that removes the marks, and writes their text as JSDoc. */
export function marksToJsDoc(context) {
  const visit = (node) => {
    const visited = ts.visitEachChild(node, visit, context);
    if (ts.isIntersectionTypeNode(visited) && visited.types.some(isMark)) {
      const rest = visited.types.filter((type) => !isMark(type));
      return rest.length === 1 ? rest[0] : context.factory.createIntersectionTypeNode(rest);
    }
    const isMarkable = ts.isPropertySignature(node) && node.type && ts.isIntersectionTypeNode(node.type);
    const mark = isMarkable && node.type.types.find(isMark);
    if (!mark) return visited;
    const description = mark.typeArguments[0].literal.text.replaceAll('*/', '*\\/');
    return ts.addSyntheticLeadingComment(
      visited,
      ts.SyntaxKind.MultiLineCommentTrivia,
      `* ${description} `,
      true,
    );
  };
  return visit;
}
