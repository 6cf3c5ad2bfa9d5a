import { createHash } from "node:crypto";
import { anneal, isingEnergy, type Ising } from "./anneal.js";
import { demand, demandKeys, demandWithin } from "./checks.js";

const md5 = (bytes: Buffer) => createHash("md5").update(bytes).digest();

export class Upload {
  readonly parts = new Map<number, Buffer>();
  file?: Buffer;

  constructor(private readonly size: number) {
    demand(Number.isInteger(size) && size > 0, "size is no positive integer");
  }

  put(number: number, body: Buffer, headers) {
    demand(headers["content-type"] === "application/octet-stream", "a part is not an octet stream");
    demand(headers["content-md5"] === md5(body).toString("base64"), "Content-MD5 does not match");
    const length = Math.min(5242880, this.size - (number - 1) * 5242880);
    demand(!this.file && number >= 1 && body.length === length, `part ${number} has the wrong size`);
    this.parts.set(number, body);
  }

  status() {
    if (this.file) return { status: "UPLOAD_COMPLETED", parts: [] };
    const parts = [...this.parts].map(([number, part]) => ({
      part_number: number,
      checksum: `"${md5(part).toString("hex")}"`,
    }));
    return { status: "UPLOAD_IN_PROGRESS", parts };
  }

  combine(checksum: string) {
    const parts = [...this.parts].sort(([a], [b]) => a - b).map(([, part]) => part);
    demand(Buffer.concat(parts).length === this.size, "parts are missing");
    demand(checksum === md5(Buffer.concat(parts.map(md5))).toString("hex"), "the combined checksum does not match");
    this.file = Buffer.concat(parts);
  }
}

/** Reads a BQM file of version 2.0 into spin form. */
function readBqm(file: Buffer): Ising & { offset: number } {
  demand(file.toString("latin1", 0, 10) === "DIMODBQM\x02\x00", "not a BQM file of version 2.0");
  const body = 14 + file.readUInt32LE(10);
  const text = file.toString("ascii", 14, body);
  demand(body % 64 === 0 && /\}\n *$/.test(text), "the header is badly padded");
  const { dtype, itype, ntype, shape, type, variables, vartype } = JSON.parse(text);
  const kinds = [dtype, itype, ntype, type, variables, vartype].join();
  demand(kinds === "float64,int32,int32,BinaryQuadraticModel,false,BINARY", `unsupported header: ${kinds}`);
  const [n, m] = shape;
  demand(file.length === body + 8 + 12 * n + 24 * m, "the file has the wrong length");
  const record = (at: number) => [file.readInt32LE(body + 8 + 12 * at), file.readDoubleLE(body + 12 + 12 * at)];

  const h = Array.from({ length: n }, (_, i) => record(i)[1] / 2);
  let offset = file.readDoubleLE(body) + h.reduce((sum, field) => sum + field, 0);
  const couplings: Ising["couplings"] = [];
  const unmatched = new Set<string>();
  for (let i = 0; i < n; i++) {
    for (let at = record(i)[0], last = -1; at < (i + 1 < n ? record(i + 1)[0] : 2 * m); at++) {
      const [j, bias] = record(n + at);
      demand(j > last && j < n && j !== i, "neighbours do not ascend");
      last = j;
      h[i] += bias / 4;
      offset += bias / 8;
      if (j < i) demand(unmatched.delete(`${j} ${i} ${bias}`), "an interaction differs at its two ends");
      else {
        unmatched.add(`${i} ${j} ${bias}`);
        couplings.push([i, j, bias / 4]);
      }
    }
  }
  demand(unmatched.size === 0 && couplings.length === m, "an interaction has one end");
  return { h, couplings, offset };
}

/** Checks a submission, and returns the function that samples it. */
export function acceptHybrid({ data, params }, properties, uploads: Map<string, Upload>) {
  demandKeys(data, ["format", "data"]);
  const file = uploads.get(data.data)?.file;
  demand(data.format === "ref" && file, "the data is no finished upload");
  const ising = readBqm(file);
  const n = ising.h.length;
  const floors = properties.minimum_time_limit.map(([x0, y0], at, points) => {
    const [x1, y1] = points[at + 1] ?? [Infinity, y0];
    return n >= x0 && n < x1 ? y0 + ((y1 - y0) * (n - x0)) / (x1 - x0) : 0;
  });
  demandWithin(params.time_limit, [Math.max(...floors), 3600 * properties.maximum_time_limit_hrs], "time_limit");

  return (sweeps: number, random: () => number) => {
    const rows = anneal(ising, 20, sweeps, random);
    // Columns come in reverse and rows unsorted, as a client may assume no order.
    const labels = ising.h.map((_, column) => n - 1 - column);
    const words = (spins: number[]) =>
      Array.from({ length: Math.ceil(n / 32) }, (_, word) =>
        labels.slice(32 * word, 32 * word + 32).reduce((sum, label, bit) => sum + (spins[label] > 0 ? 2 ** bit : 0), 0),
      );
    const array = (data, data_type, shape) => ({ type: "array", data, data_type, shape, use_bytes: false });
    const microseconds = 1e6 * params.time_limit;
    const sampleSet = {
      type: "SampleSet",
      version: { sampleset_schema: "3.2.0" },
      num_variables: n,
      num_rows: rows.length,
      variable_labels: labels,
      variable_type: "BINARY",
      sample_type: "int8",
      sample_packed: true,
      sample_data: array(rows.map(words), "uint32", [rows.length, Math.ceil(n / 32)]),
      vectors: {
        energy: array(
          rows.map((spins) => isingEnergy(ising, spins) + ising.offset),
          "float64",
          [rows.length],
        ),
        num_occurrences: array(
          rows.map(() => 1),
          "int64",
          [rows.length],
        ),
      },
      info: { run_time: microseconds, charge_time: microseconds, qpu_access_time: 0 },
    };
    return { format: "bq", data: sampleSet };
  };
}
