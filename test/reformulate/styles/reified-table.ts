import { randomModels } from "../../support/random-models.js";

export default randomModels({ kinds: ["reifiedTable"], minVariables: 4, minConstraints: 3 });
