/** A qubit is a straight piece of wire on a square grid of cells. It is coupled to every qubit that it crosses. */
export interface Segment {
  readonly vertical: boolean;
  /** Its column if it is vertical, and otherwise its row. */
  readonly position: number;
  /** Which of the parallel lines at that position it lies on. Qubits that follow each other on a line are coupled. */
  readonly line: number;
  /** The first and last cell that it spans. */
  readonly from: number;
  readonly to: number;
}

export interface Topology {
  /** Qubit numbers are below this. */
  readonly size: number;
  /** The length of the grid's side. */
  readonly cells: number;
  readonly linesPerCell: number;
  /** Undefined for a number that names no qubit. */
  segment(qubit: number): Segment | undefined;
}

/** Where the lines start, in cells, for each third of the 12 lines of a tile. */
const PEGASUS_SHIFTS = { vertical: [1, 5, 3], horizontal: [3, 1, 5] };

/** P_m numbers the qubit (u, w, k, z) as ((u·m + w)·12 + k)·(m − 1) + z. */
export function pegasus(m: number): Topology {
  const size = 24 * m * (m - 1);
  return {
    size,
    cells: 6 * m,
    linesPerCell: 2,
    segment(qubit) {
      const vertical = qubit < size / 2;
      const track = Math.floor(qubit / (m - 1)) % (12 * m);
      if (qubit >= size || track < 2 || track >= 12 * m - 2) return undefined;
      const from = 6 * (qubit % (m - 1)) + PEGASUS_SHIFTS[vertical ? "vertical" : "horizontal"][(track % 12) >> 2];
      return { vertical, position: track >> 1, line: track & 1, from, to: from + 5 };
    },
  };
}

/** Z_m numbers the qubit (u, w, k, j, z) as (((u·(2m + 1) + w)·t + k)·2 + j)·m + z. */
export function zephyr(m: number, t: number = 4): Topology {
  const cells = 2 * m + 1;
  const size = 4 * t * m * cells;
  return {
    size,
    cells,
    linesPerCell: 2 * t,
    segment(qubit) {
      if (qubit >= size) return undefined;
      const track = Math.floor(qubit / m);
      const from = 2 * (qubit % m) + (track & 1);
      const position = Math.floor(track / (2 * t)) % cells;
      return { vertical: qubit < size / 2, position, line: track % (2 * t), from, to: from + 1 };
    },
  };
}

/** Pegasus and Zephyr share this rule: qubits are coupled if they cross, follow on a line, or overlap on twin lines. */
export function coupled(a: Segment, b: Segment): boolean {
  if (a.vertical !== b.vertical) return spans(a, b.position) && spans(b, a.position);
  if (a.position !== b.position) return false;
  if (a.line === b.line) return a.to + 1 === b.from || b.to + 1 === a.from;
  return (a.line ^ 1) === b.line && a.from <= b.to && b.from <= a.to;
}

function spans({ from, to }: Segment, cell: number): boolean {
  return from <= cell && cell <= to;
}
