// Preloaded into the product for the soak: on SIGUSR2 it collects garbage, and prints the megabytes that are left.
process.on("SIGUSR2", () => {
  globalThis.gc();
  console.log(process.memoryUsage().heapUsed / 2 ** 20);
});
