/** How many items in a row two lists share, from these positions on. */
export function sharedRun(a: unknown[], fromA: number, b: unknown[], fromB: number): number {
  const most = Math.min(a.length - fromA, b.length - fromB)
  let count = 0
  while (count < most && a[fromA + count] === b[fromB + count]) count++
  return count
}
