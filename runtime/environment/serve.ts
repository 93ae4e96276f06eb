import { json } from "node:stream/consumers";

/** The body of a side script: answers the one request on standard input, and ends the process. */
export async function serve<Request, Reply>(
  answer: (request: Request) => Promise<Reply>,
): Promise<void> {
  let outcome: { reply: Reply } | { failure: string };
  try {
    outcome = { reply: await answer((await json(process.stdin)) as Request) };
  } catch (error) {
    outcome = { failure: error instanceof Error ? error.message : String(error) };
  }
  process.stdout.write(JSON.stringify(outcome), () => process.exit());
}
