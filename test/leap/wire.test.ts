import { describe, expect, test } from "vitest";
import { bqmChunks } from "../../src/formats/bqm.js";
import { readSampleSet } from "../../src/formats/sample-set.js";
import { MatrixBuilder } from "../../src/qubo/matrix.js";
import { connect } from "../../src/leap/client/connect.js";
import { decodeQp, encodeQp } from "../../src/leap/client/qp.js";
import { upload } from "../../src/leap/client/upload.js";
import { leap, useStandIn } from "./stand-in/fixture.js";

describe("a qp problem", () => {
  const chip = {
    qubits: [0, 1, 2, 3],
    couplers: [
      [0, 1],
      [1, 2],
      [2, 3],
      [3, 0],
    ],
  };
  const doubles = (text) => [...new Float64Array(Uint8Array.from(Buffer.from(text, "base64")).buffer)];

  test("is encoded as Ocean encodes it", () => {
    expect(
      encodeQp(
        {
          fields: new Map([
            [0, -0.5],
            [3, 0.5],
          ]),
          couplings: [[0, 3, -1]],
        },
        chip,
      ),
    ).toEqual({
      format: "qp",
      lin: "AAAAAAAA4L8AAAAAAAD4fwAAAAAAAPh/AAAAAAAA4D8=",
      quad: "AAAAAAAA8L8=",
      offset: 0,
    });
  });

  test("activates coupled qubits, adds both directions and keeps trailing zeros", () => {
    const { lin, quad } = encodeQp(
      {
        fields: new Map([[2, 0]]),
        couplings: [
          [0, 1, 0.25],
          [1, 0, 0.5],
        ],
      },
      chip,
    );
    expect([doubles(lin), doubles(quad)]).toEqual([
      [0, 0, 0, NaN],
      [0.75, 0],
    ]);
  });

  test("may use no missing qubit or coupler", () => {
    expect(() => encodeQp({ fields: new Map([[4, 1]]), couplings: [] }, chip)).toThrow("no working qubit or coupler 4");
    expect(() => encodeQp({ fields: new Map(), couplings: [[2, 0, 1]] }, chip)).toThrow(
      "no working qubit or coupler 0-2",
    );
  });
});

describe("a qp answer", () => {
  const golden = {
    format: "qp",
    active_variables: "HgAAAB8AAAA=",
    solutions: "AMA=",
    energies: "AAAAAAAA8L8AAAAAAADwvw==",
    num_occurrences: "BgAAAAQAAAA=",
  };

  test("reads as in D-Wave's guide", () => {
    expect(decodeQp(golden)).toEqual({
      qubits: [30, 31],
      rows: [
        { spins: Int8Array.of(-1, -1), energy: -1, occurrences: 6 },
        { spins: Int8Array.of(1, 1), energy: -1, occurrences: 4 },
      ],
    });
  });

  test("starts at the top bit, and needs no counts, timing or tidy padding", () => {
    const solutions = Buffer.of(0b1011_1111, 0b0100_0000, 0xff).toString("base64");
    const { rows } = decodeQp({ ...golden, solutions, num_occurrences: undefined, timing: {} });
    expect(rows.map(({ spins, occurrences }) => [...spins, occurrences])).toEqual([
      [1, -1, 1],
      [-1, 1, 1],
    ]);
  });

  test.each([
    { solutions: "AA==" },
    { energies: "AAAA" },
    { num_occurrences: "BgAAAA==" },
    { solutions: "A!A=" },
    { format: "bq" },
  ])("with %j is malformed", (change) => expect(() => decodeQp({ ...golden, ...change })).toThrow(/malformed/));
});

test("a bq answer starts at the bottom bit, as in dimod", () => {
  const set = {
    type: "SampleSet",
    version: { sampleset_schema: "3.2.0" },
    variable_labels: [...Array(35).keys()],
    variable_type: "BINARY",
    sample_data: { data: [[2147483657, 2]] },
  };
  const [row] = readSampleSet(set, 35).rows;
  expect([...row.keys()].filter((bit) => row[bit])).toEqual([0, 3, 31, 33]);
});

describe("an upload", () => {
  useStandIn();
  const send = async (file) => leap.upload(await upload(await connect({}), file, new AbortController().signal));

  test("has the checksums of D-Wave's guide", async () => {
    const builder = new MatrixBuilder(2);
    builder.add(0, 1, -1);
    const combined: string[] = [];
    const combine = leap.combine.bind(leap);
    leap.combine = (id, body) => {
      combined.push(leap.upload(id).status().parts[0].checksum, body.checksum);
      combine(id, body);
    };
    const { file } = await send(() => bqmChunks(builder.build(), ["x", "y"]));
    expect(file).toHaveLength(312);
    expect(leap.requests.find(({ step }) => step === "part")?.headers["content-md5"]).toBe("mkDiHuw5xZD3ocYSikE4nw==");
    expect(combined).toEqual(['"9a40e21eec39c590f7a1c6128a41389f"', "baf79ab99e269f7fda21e927b33345e9"]);
  });

  test.each([2 * 5242880, 2 * 5242880 + 1])(
    "of %i bytes is cut into parts, and only a lost one is resent",
    async (size) => {
      const bytes = Buffer.alloc(size, "seven b");
      leap.inject("part", { status: 200 });
      const { file, parts } = await send(() => [bytes.subarray(0, 3), bytes.subarray(3, 9e6), bytes.subarray(9e6)]);
      expect(file?.equals(bytes)).toBe(true);
      expect(leap.count("part")).toBe(parts.size + 1);
    },
  );
});
