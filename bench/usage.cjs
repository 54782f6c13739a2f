// Loaded into each timed process, to report its peak memory and its CPU time.
const fs = process.getBuiltinModule("fs");

process.on("exit", () => {
  const usage = process.resourceUsage();
  // On Linux, maxRSS starts from that of the parent.
  const own = process.platform === "linux" && /VmHWM:\s*(\d+)/.exec(fs.readFileSync("/proc/self/status", "utf8"));
  fs.writeSync(3, JSON.stringify(own ? { ...usage, maxRSS: Number(own[1]) } : usage));
});
