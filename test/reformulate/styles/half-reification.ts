import { randomModels } from "../../support/random-models.js";

export default randomModels({ kinds: ["reifiedLinear"], minVariables: 4, minConstraints: 3 });
