// A worker thread imports this module first, so that the code cache is set up before the core bundle loads.
import { enableCodeCache } from "./code-cache.js";

enableCodeCache();
