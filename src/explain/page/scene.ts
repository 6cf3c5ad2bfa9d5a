import type { MapData } from "../map-data.js";

// The functions in this folder run in the browser. The page carries their source text, so each may use only the other
// functions that its own file lists in its script, and must not give a name to a function inside it.

/** The square of the matrix that is in view, and where it is drawn. Lengths on the canvas are in CSS pixels. */
export interface Scene {
  readonly data: MapData;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
  readonly canvas: HTMLCanvasElement;
  /** The room for labels, above and to the left, and the side of the map itself. */
  margin: number;
  side: number;
  /** In bits. */
  left: number;
  top: number;
  span: number;
}

/** The strongest coefficient under each of `size` × `size` squares, which start at a whole entry. */
export interface Raster {
  readonly size: number;
  readonly firstRow: number;
  readonly firstColumn: number;
  readonly bitsPerSquare: number;
  readonly strongest: Float64Array;
}
