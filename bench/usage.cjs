// Loaded into each timed process, to report its peak memory and its CPU time.
process.on("exit", () => process.getBuiltinModule("fs").writeSync(3, JSON.stringify(process.resourceUsage())));
