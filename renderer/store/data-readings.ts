// The page runs no hook of a data type, so what an expression finds in data is asked of the engine.
import type { DataLink, DataReading } from "../../comp/evaluate/data-link.ts";
import { spellDataLink } from "../../comp/evaluate/data-link.ts";
import type { ParamsOf } from "../../server/protocol.ts";
import { request } from "../connection/index.ts";
import { getComp } from "./document.ts";
import { useEngine } from "./engine.ts";

const MOST_KEPT = 100_000;

type Question = ParamsOf<"readLinks">["questions"][number];

/** Each answer has the comp that it was for. The newest for a link is also kept under the link alone. */
const answers = new Map<string, { readonly comp: unknown; readonly reading: DataReading }>();
const waiting = new Map<string, Question>();
let isAsking = false;

async function askAll(): Promise<void> {
  const [comp, asked] = [getComp(), [...waiting]];
  waiting.clear();
  const readings = await request("readLinks", { questions: asked.map(([, question]) => question) }).catch(
    (error: Error) => asked.map((): DataReading => ({ fault: error.message })),
  );
  if (answers.size > MOST_KEPT) answers.clear();
  asked.forEach(([key, { link }], at) => {
    const answer = { comp, reading: readings[at]! };
    answers.set(key, answer).set(spellDataLink(link), answer);
  });
  // Whatever is still in use and lacks an answer will ask again.
  waiting.clear();
  isAsking = false;
  useEngine.setState(({ dataAnswers }) => ({ dataAnswers: dataAnswers + 1 }));
}

/** What a link finds at a frame. The last answer stands until the next comes, and it is undefined before the first. */
export function dataReading(link: DataLink, frame: number): DataReading | undefined {
  const key = `${spellDataLink(link)}@${frame}`;
  const known = answers.get(key);
  if (known?.comp !== getComp()) {
    waiting.set(key, { link, frame });
    if (!isAsking) queueMicrotask(askAll);
    isAsking = true;
  }
  return (known ?? answers.get(spellDataLink(link)))?.reading;
}
