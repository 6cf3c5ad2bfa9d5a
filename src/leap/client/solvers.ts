import * as v from "valibot";
import { QuboError } from "../../support/errors.js";
import { formatIdentity, solver, type Solver } from "./replies.js";
import type { Service } from "./service.js";
import { compare, featureAt, featuresOf, isSet, matches, parseFilter } from "./solver-filter.js";

/** The solvers that one of our samplers can use, and which of them it prefers. */
export interface SolverKind {
  readonly sampler: string;
  readonly title: string;
  readonly category: string;
  readonly problemType: "ising" | "bqm" | "cqm";
  readonly orderBy: string;
}

export const QPU: SolverKind = {
  sampler: "leap-qpu",
  title: "quantum processor",
  category: "qpu",
  problemType: "ising",
  orderBy: "-num_active_qubits",
};

export const HYBRID: SolverKind = {
  sampler: "leap-hybrid",
  title: "hybrid BQM solver",
  category: "hybrid",
  problemType: "bqm",
  orderBy: "-properties.version",
};

export const CQM: SolverKind = { ...HYBRID, sampler: "leap-cqm", title: "hybrid CQM solver", problemType: "cqm" };

/** A solver whose description we cannot read is left out, so that a new kind does not hide the others. */
export async function listSolvers(service: Service, signal?: AbortSignal): Promise<Solver[]> {
  const listed = await service.call({
    doing: "listing the solvers",
    route: "solvers/remote/",
    mediaType: "solver-definition-list",
    reply: v.array(v.unknown()),
    signal,
  });
  return listed.flatMap((entry) => {
    const parsed = v.safeParse(solver, entry);
    return parsed.success ? [parsed.output] : [];
  });
}

export function isOfKind({ properties }: Solver, { category, problemType }: SolverKind): boolean {
  return properties.category === category && properties.supported_problem_types.includes(problemType);
}

export async function chooseSolver(service: Service, kind: SolverKind, signal?: AbortSignal): Promise<Solver> {
  const filter = parseFilter(service.settings.solver);
  const names = (solvers: Solver[]): string =>
    service.quote(solvers.map((each) => formatIdentity(each.identity)).join(", "));

  const usable = (await listSolvers(service, signal)).filter((each) => isOfKind(each, kind));
  if (usable.length === 0) throw new QuboError(`this Leap account has no ${kind.title} in its region`);
  const wanted = usable.filter((each) => matches(each, filter));
  if (wanted.length === 0) {
    const choice = service.quote(service.settings.solver ?? "");
    throw new QuboError(`no ${kind.title} on Leap matches the solver setting ${choice}; there are: ${names(usable)}`);
  }
  const online = wanted.filter((each) => featuresOf(each).online);
  if (online.length === 0) throw new QuboError(`the Leap solver is offline: ${names(wanted)}`);

  // As in Ocean, a filter of the user's replaces the sampler's own order by that of load.
  const asked = typeof filter.order_by === "string" ? filter.order_by : service.settings.solver && "avg_load";
  const orders = [asked || kind.orderBy, kind.orderBy, "avg_load"];
  return online.sort((a, b) => orders.map((order) => ranking(order, a, b)).find(Boolean) ?? 0)[0];
}

/** A solver that lacks the feature comes last. */
function ranking(order: string, ...solvers: [Solver, Solver]): number {
  const [a, b] = solvers.map((each) => featureAt(each, order.replace(/^-/, "").split(".")));
  if (!isSet(a) || !isSet(b)) return Number(isSet(b)) - Number(isSet(a));
  return (order.startsWith("-") ? -1 : 1) * compare(a, b);
}
