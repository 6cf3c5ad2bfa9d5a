import type { ConstraintOfKind } from "../../analysis/analysis.js";
import { scopeOf, type Inverse } from "../../model/model.js";
import { SelectedValue } from "../../qubo/gadgets/selected-value.js";
import { INDICATORS } from "../plan/needs.js";
import type { Translation } from "../translation.js";
import type { PenaltyForm } from "./penalty-form.js";

/** Each two values that name each other hold or fail together. That costs nothing where they share their bit. */
export const inverseByChannels: PenaltyForm<ConstraintOfKind<"inverse">> = {
  appliesTo: (constraint) => constraint.kind === "inverse",

  ask: (inverse, needs) => needs.ask(scopeOf(inverse), INDICATORS),

  draft: (inverse, translation) => ({
    write: () => (translation.builder.isOversized ? writeLookUps : writeChannels)(inverse, translation),
  }),
};

function writeChannels({ variables, base, inverse, inverseBase }: Inverse, translation: Translation): void {
  const [forward, backward] = [variables, inverse].map((side) => side.map((each) => translation.casesOf(each)));
  forward.forEach((leadsTo, i) =>
    backward.forEach((leadsBackTo, j) => {
      const [there, back] = [leadsTo(base + j), leadsBackTo(inverseBase + i)];
      translation.nogoods.forbid(there, -back);
      translation.nogoods.forbid(back, -there);
    }),
  );
}

/** inverse[variables[i]] = i for each i. As both arrays have one length, that makes each the other's inverse. */
function writeLookUps({ variables, base, inverse, inverseBase }: Inverse, translation: Translation): void {
  const [indices, entries] = [variables, inverse].map((side) => side.map((each) => translation.indicated(each)));
  indices.forEach((index, i) =>
    translation.builder.chargeGadget(new SelectedValue(index, entries, base, inverseBase + i)),
  );
}
