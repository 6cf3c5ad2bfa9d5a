/* The yardstick for the flip sampler: plain Metropolis sweeps with compressed rows and cached fields.
   Standard input: int32 bits, entries, sweeps, runs; int32 start[bits + 1], neighbour[entries];
   float64 linear[bits], value[entries], temperature[sweeps]. Prints CPU seconds and the mean final energy. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static uint64_t state = 88172645463325252ull;

static inline double uniform(void) {
  state ^= state << 13;
  state ^= state >> 7;
  state ^= state << 17;
  return (int64_t)(state >> 11) * 0x1p-53;
}

static void *input(size_t size, size_t count) {
  void *data = malloc(size * count);
  if (!data || fread(data, size, count, stdin) != count) exit(1);
  return data;
}

int main(void) {
  const int32_t *head = input(4, 4), bits = head[0], entries = head[1], sweeps = head[2], runs = head[3];
  const int32_t *start = input(4, bits + 1), *neighbour = input(4, entries);
  const double *linear = input(8, bits), *value = input(8, entries), *temperature = input(8, sweeps);
  double *restrict field = malloc(8 * bits), *restrict sign = malloc(8 * bits), total = 0;

  const clock_t began = clock();
  for (int run = 0; run < runs; run++) {
    double energy = 0;
    for (int i = 0; i < bits; i++) sign[i] = uniform() < 0.5 ? 1 : -1;
    for (int i = 0; i < bits; i++) {
      double sum = linear[i];
      for (int at = start[i]; at < start[i + 1]; at++) sum += value[at] * (1 - sign[neighbour[at]]) / 2;
      field[i] = sum;
      if (sign[i] < 0) energy += (linear[i] + sum) / 2;
    }
    for (int sweep = 0; sweep < sweeps; sweep++) {
      /* A rise of 21 temperatures is taken less than once in 10^9 tries. */
      const double beta = 1 / temperature[sweep], hopeless = 21 * temperature[sweep];
      for (int i = 0; i < bits; i++) {
        const double s = sign[i], change = s * field[i];
        if (change > hopeless || (change > 0 && uniform() >= exp(-beta * change))) continue;
        sign[i] = -s;
        energy += change;
        for (int at = start[i]; at < start[i + 1]; at++) field[neighbour[at]] += s * value[at];
      }
    }
    total += energy;
  }
  printf("%f %f\n", (double)(clock() - began) / CLOCKS_PER_SEC, total / runs);
  return 0;
}
