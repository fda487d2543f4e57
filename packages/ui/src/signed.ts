/** Such as "+0.4", "−12" or "0.0", with a true minus sign. */
export function signed(value: number, decimals: number): string {
  const digits = Math.abs(value).toFixed(decimals);
  return Number(digits) === 0 ? digits : (value < 0 ? '−' : '+') + digits;
}
