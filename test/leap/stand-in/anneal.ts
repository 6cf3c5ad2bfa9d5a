export interface Ising {
  h: number[];
  couplings: [number, number, number][];
}

export function isingEnergy({ h, couplings }: Ising, spins: number[]) {
  const linear = h.reduce((sum, field, i) => sum + field * spins[i], 0);
  return couplings.reduce((sum, [i, j, value]) => sum + value * spins[i] * spins[j], linear);
}

/** Adds a normal error to each field and coupling. */
export function withNoise({ h, couplings }: Ising, deviation: number, random: () => number): Ising {
  const error = () => deviation * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  return { h: h.map((field) => field + error()), couplings: couplings.map(([i, j, value]) => [i, j, value + error()]) };
}

/** The groups of spins that the strongest ferromagnetic couplings tie together. */
function clustersOf({ h, couplings }: Ising) {
  const tightest = couplings.reduce((least, [, , value]) => Math.min(least, value), 0);
  const clusters = h.map((_, i) => [i]);
  for (const [i, j, value] of couplings) {
    if (value === 0 || value > tightest || clusters[i] === clusters[j]) continue;
    const merged = [...clusters[i], ...clusters[j]];
    for (const member of merged) clusters[member] = merged;
  }
  return [...new Set(clusters)].filter((cluster) => cluster.length > 1);
}

/** Metropolis annealing. A move flips one spin, so chains can break, or a cluster, in place of tunnelling. */
export function anneal(ising: Ising, reads: number, sweeps: number, random: () => number, cooling = 40) {
  const { h, couplings } = ising;
  const links = h.map((): { other: number; value: number }[] => []);
  for (const [i, j, value] of couplings.filter(([, , value]) => value !== 0)) {
    links[i].push({ other: j, value });
    links[j].push({ other: i, value });
  }
  const moves = [...h.map((_, i) => [i]), ...clustersOf(ising)].map((members) => ({
    members,
    boundary: members.flatMap((own) =>
      links[own].filter(({ other }) => !members.includes(other)).map((link) => ({ own, ...link })),
    ),
  }));
  const strongest = couplings.reduce((most, [, , value]) => Math.max(most, Math.abs(value)), 0) || 1;
  return Array.from({ length: reads }, () => {
    const spins = h.map((): number => (random() < 0.5 ? -1 : 1));
    for (let sweep = 1; sweep <= sweeps; sweep++) {
      const beta = (0.5 * cooling ** (sweep / sweeps)) / strongest;
      for (const { members, boundary } of moves) {
        let energy = 0;
        for (const own of members) energy += h[own] * spins[own];
        for (const { own, other, value } of boundary) energy += value * spins[own] * spins[other];
        if (energy > 0 || random() < Math.exp(2 * beta * energy)) for (const own of members) spins[own] = -spins[own];
      }
    }
    return spins;
  });
}
