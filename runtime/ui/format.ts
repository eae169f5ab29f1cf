// Numbers for people. The findings and the page both use these.

function threeDigits(value: number): string {
  return value >= 100 ? value.toFixed(0) : String(Number(value.toFixed(value >= 10 ? 1 : 2)));
}

function scaled(value: number, base: number, units: readonly string[]): string {
  let unit = 0;
  while (unit < units.length - 1 && value / base ** unit >= 999.5) unit++;
  return `${threeDigits(value / base ** unit)}${units[unit]}`;
}

export function formatCount(count: number): string {
  return Math.round(count).toLocaleString('en-US');
}

export function formatShortCount(count: number): string {
  return count < 10_000 ? formatCount(count) : scaled(count, 1000, ['', 'K', 'M', 'B', 'T']);
}

export function formatBytes(bytes: number): string {
  return scaled(bytes, 1024, [' B', ' KiB', ' MiB', ' GiB', ' TiB']);
}

export function formatDuration(milliseconds: number): string {
  if (milliseconds < 59_950) return scaled(Number(milliseconds.toFixed(1)), 1000, [' ms', ' s']);
  const seconds = Math.round(milliseconds / 1000);
  const minutes = Math.floor(seconds / 60);
  return minutes < 60 ? `${minutes} min ${seconds % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function formatPercent(fraction: number): string {
  return `${Math.floor(100 * fraction)}%`;
}

export function counted(count: number, noun: string, format = formatCount): string {
  return `${format(count)} ${noun}${count === 1 ? '' : 's'}`;
}
