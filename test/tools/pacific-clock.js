// ORC keeps timestamps by the machine's clock. Import this first: Firesteel looks the zone up once, as it loads.
export const ZONE = 'America/Los_Angeles';
process.env.TZ = ZONE;
