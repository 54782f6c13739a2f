// Loaded into each timed process, to report its peak memory in KiB.
process.on("exit", () => process.getBuiltinModule("fs").writeSync(3, String(process.resourceUsage().maxRSS)));
