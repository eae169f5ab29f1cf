import { type Settings, settingsOf } from '../../../compiler/settings.js';

let active: { readonly settings: Settings } = { settings: settingsOf(new Map()) };

/** A column belongs to no session, so its SQL text is parsed under the settings of the session that was made last. */
export function activeSettings(): Settings {
  return active.settings;
}

export function makeActive(session: { readonly settings: Settings }): void {
  active = session;
}
