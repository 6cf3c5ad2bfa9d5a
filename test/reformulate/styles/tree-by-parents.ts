import { graphModels } from "../../support/graph-models.js";

export default graphModels({ shapes: ["tree", "connected"] });
