import type { Block, Statement } from "./model/statements.js";

/** Whether a statement of this kind stands anywhere within a value of the model. */
function mentions(block: Block, kind: Statement["kind"]): boolean {
  return block.some(
    (statement) =>
      statement.kind === kind || blocksOf(statement).some((inner) => mentions(inner, kind)),
  );
}

/** The blocks directly inside a statement. */
export function blocksOf(statement: Statement): Block[] {
  const blocks: (Block | undefined)[] = [];
  if ("handlers" in statement)
    blocks.push(statement.handlers?.onFailure, statement.handlers?.onSuccess);
  if ("branches" in statement) blocks.push(...statement.branches.map(({ body }) => body));
  if ("otherwise" in statement) blocks.push(statement.otherwise);
  if ("atEnd" in statement) blocks.push(statement.atEnd);
  if ("found" in statement) blocks.push(statement.found);
  if ("body" in statement) blocks.push(statement.body);
  return blocks.filter((block) => block !== undefined);
}

/** NEXT SENTENCE mostly stands where the sentence ends anyway; elsewhere it must leave a block. */
export function finishSentence(sentence: Block): Block {
  if (!mentions(sentence, "nextSentence")) return sentence;
  const body = withoutFinalExits(sentence);
  if (!mentions(body, "nextSentence")) return body;
  return [{ kind: "sentence", body, origin: body[0].origin, comments: [] }];
}

function withoutFinalExits(block: Block): Block {
  const last = block.at(-1);
  return last ? [...block.slice(0, -1), withoutFinalExit(last)] : block;
}

function withoutFinalExit(statement: Statement): Statement {
  if (statement.kind === "nextSentence") return { ...statement, kind: "continue" };
  if (statement.kind === "searchAll")
    return { ...statement, found: withoutFinalExits(statement.found) };
  if (statement.kind !== "if" && statement.kind !== "search") return statement;
  const branches = statement.branches.map((it) => ({ ...it, body: withoutFinalExits(it.body) }));
  if (statement.kind === "search") return { ...statement, branches };
  return { ...statement, branches, otherwise: withoutFinalExits(statement.otherwise) };
}
