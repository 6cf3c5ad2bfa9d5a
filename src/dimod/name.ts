/** `dimod:MODULE.CLASS` */
export type DimodSamplerName = `dimod:${string}`;

/** Python's identifiers, joined by dots. */
const NAME = /^dimod:(?:[\p{ID_Start}_]\p{ID_Continue}*\.)+[\p{ID_Start}_]\p{ID_Continue}*$/u;

export function isDimodSampler(name: string): name is DimodSamplerName {
  return NAME.test(name);
}

export function moduleAndClassOf(sampler: DimodSamplerName): { module: string; name: string } {
  const dot = sampler.lastIndexOf(".");
  return { module: sampler.slice("dimod:".length, dot), name: sampler.slice(dot + 1) };
}
