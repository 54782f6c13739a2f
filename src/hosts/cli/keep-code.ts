// For a thread: imported first, so that it comes before the core.
import { keepCode } from "./code-cache.js";

keepCode();
