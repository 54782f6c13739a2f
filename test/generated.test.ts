import { testGenerated } from "ts-geci/vitest";
import config from "../geci.config.js";

testGenerated(config);
