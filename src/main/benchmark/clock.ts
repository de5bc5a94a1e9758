/** The processor time of this whole process, which other programs on the machine hardly change. */
export function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}
