import { createHash } from "node:crypto";
import * as v from "valibot";
import { QuboError } from "../../support/errors.js";
import { RequestFailure } from "./failures.js";
import { id as uploadId } from "./replies.js";
import type { Call, Service } from "./service.js";

const PART_SIZE = 5 * 1024 * 1024;
/** How often a part that arrives damaged is sent. */
const ROUNDS = 3;

const progress = v.object({
  status: v.string(),
  parts: v.nullish(v.array(v.object({ part_number: v.number(), checksum: v.string() })), []),
});

/** Uploads a file and returns its id. `file` is read afresh for each pass, so that only one part is in memory. */
export async function upload(service: Service, file: () => Iterable<Uint8Array>, signal: AbortSignal): Promise<string> {
  const ask = <Reply>(call: Omit<Call<Reply>, "doing">): Promise<Reply> =>
    service.call({ doing: "uploading the problem", signal, ...call });

  let size = 0;
  const digests = Array.from(partsOf(file()), (part) => {
    size += part.length;
    return md5(part);
  });
  const opened = v.object({ id: uploadId });
  const { id } = await ask({ method: "POST", route: "bqm/multipart", body: { size }, reply: opened });
  const route = `bqm/multipart/${id}`;
  const askProgress = (): Promise<v.InferOutput<typeof progress>> => ask({ route: `${route}/status`, reply: progress });

  let missing = new Set(digests.keys());
  let refusal = "the checksum of a part does not match";
  for (let round = 0; missing.size > 0; round++) {
    if (round === ROUNDS) throw new QuboError(`the upload to Leap was damaged ${ROUNDS} times: ${refusal}`);
    let index = -1;
    for (const body of partsOf(file())) {
      if (!missing.has(++index)) continue;
      const headers = { "content-md5": digests[index].toString("base64") };
      try {
        await ask({ method: "PUT", route: `${route}/part/${index + 1}`, headers, body, reply: v.unknown() });
      } catch (error) {
        if (!(error instanceof RequestFailure && error.status === 400)) throw error;
        refusal = error.message;
      }
    }
    const { parts } = await askProgress();
    const held = new Map(parts.map((part) => [part.part_number - 1, part.checksum.replaceAll('"', "")]));
    missing = new Set([...digests.keys()].filter((part) => held.get(part) !== digests[part].toString("hex")));
  }

  const checksum = md5(Buffer.concat(digests)).toString("hex");
  try {
    await ask({ method: "POST", route: `${route}/combine`, body: { checksum }, reply: v.unknown() });
  } catch (error) {
    // A repeat is refused if the first request worked and only its reply was lost.
    if (!(error instanceof RequestFailure) || (await askProgress()).status !== "UPLOAD_COMPLETED") throw error;
  }
  return id;
}

function md5(bytes: Uint8Array): Buffer {
  return createHash("md5").update(bytes).digest();
}

function* partsOf(chunks: Iterable<Uint8Array>): Generator<Buffer> {
  let part = Buffer.allocUnsafe(PART_SIZE);
  let filled = 0;
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length;) {
      const piece = chunk.subarray(at, at + PART_SIZE - filled);
      part.set(piece, filled);
      at += piece.length;
      filled += piece.length;
      if (filled < PART_SIZE) continue;
      yield part;
      part = Buffer.allocUnsafe(PART_SIZE);
      filled = 0;
    }
  }
  if (filled > 0) yield part.subarray(0, filled);
}
