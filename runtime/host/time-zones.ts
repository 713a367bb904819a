// Time zones, from the engine's own database.

const zoneFormats = new Map<string, Intl.DateTimeFormat>();

/** How many milliseconds the zone's clocks are ahead of UTC at that time, or NaN if there is no such zone. */
export function zoneOffset(zone: string, time: number): number {
  // Names are the same in any case, so this keeps at most one format for each zone.
  const name = zone.toLowerCase();
  let format = zoneFormats.get(name);
  try {
    format ??= new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset' });
  } catch {
    return Number.NaN;
  }
  zoneFormats.set(name, format);
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(\D)(\d+):(\d+)(?::(\d+))?/.exec(format.format(time)) ?? [];
  return (sign === '+' ? 1000 : -1000) * (3600 * +hours + 60 * +minutes + +seconds);
}
