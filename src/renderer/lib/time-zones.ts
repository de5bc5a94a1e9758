/** The database of time zones signs its fixed ones the wrong way round: `Etc/GMT+7` is UTC−7. */
export function zoneName(zone = 'UTC'): string {
  return zone.replace('Etc/GMT+', 'UTC−').replace('Etc/GMT-', 'UTC+').replaceAll('_', ' ');
}

/** All zones, and the one in use even if the system does not list it. */
export function zoneOptions(current = 'UTC'): { value: string; label: string }[] {
  return [...new Set([current, 'UTC', ...Intl.supportedValuesOf('timeZone')])]
    .map((value) => ({ value, label: zoneName(value) }))
    .sort((a, b) => a.label.localeCompare(b.label));
}
