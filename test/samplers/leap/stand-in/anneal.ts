export interface Ising {
  h: number[];
  couplings: [number, number, number][];
}

export function isingEnergy({ h, couplings }: Ising, spins: number[]) {
  const linear = h.reduce((sum, field, i) => sum + field * spins[i], 0);
  return couplings.reduce((sum, [i, j, value]) => sum + value * spins[i] * spins[j], linear);
}

/** Metropolis annealing, one spin at a time. It knows nothing of chains, so they can break. */
export function anneal({ h, couplings }: Ising, reads: number, sweeps: number, random: () => number) {
  const links = h.map((): number[] => []);
  const weights = h.map((): number[] => []);
  for (const [i, j, value] of couplings.filter(([, , value]) => value !== 0)) {
    links[i].push(j);
    links[j].push(i);
    weights[i].push(value);
    weights[j].push(value);
  }
  const strongest = couplings.reduce((most, [, , value]) => Math.max(most, Math.abs(value)), 0) || 1;
  return Array.from({ length: reads }, () => {
    const spins = h.map((): number => (random() < 0.5 ? -1 : 1));
    const fields = Float64Array.from(h, (field, i) =>
      links[i].reduce((sum, j, k) => sum + weights[i][k] * spins[j], field),
    );
    for (let sweep = 1; sweep <= sweeps; sweep++) {
      const beta = (0.7 * 10 ** ((sweep / sweeps) ** 2)) / strongest;
      for (let i = 0; i < spins.length; i++) {
        const rise = -2 * spins[i] * fields[i] * beta;
        if (rise >= 0 && (rise > 12 || random() > Math.exp(-rise))) continue;
        spins[i] = -spins[i];
        for (let k = 0; k < links[i].length; k++) fields[links[i][k]] += 2 * spins[i] * weights[i][k];
      }
    }
    return spins;
  });
}
