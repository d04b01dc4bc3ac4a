/** A size among an application's properties, in MiB, which is also the unit of a bare number. */
export function memorySetting(
  properties: Record<string, string | undefined>,
  key: string,
): number | undefined {
  const [, amount, unit = 'm'] =
    /^(\d+)(?:([kmgt])b?)?$/.exec(properties[key]?.trim().toLowerCase() ?? '') ?? [];
  return amount ? Number(amount) * 1024 ** ('kmgt'.indexOf(unit) - 1) : undefined;
}
