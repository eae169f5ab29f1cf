export const TIME_ZONE = 'America/Los_Angeles';

/** What both engines run a query under. */
export function sharedSettings(ansi) {
  return {
    'spark.sql.ansi.enabled': String(ansi),
    'spark.sql.session.timeZone': TIME_ZONE,
    'spark.sql.binaryOutputStyle': 'HEX',
  };
}
