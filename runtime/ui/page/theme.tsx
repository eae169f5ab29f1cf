import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

const STORAGE_KEY = 'firesteel-theme';

/** The page follows the system until this is pressed. */
export function ThemeButton(): VNode {
  const [chosen, setChosen] = useState(() => withStorage((storage) => storage.getItem(STORAGE_KEY)));
  useLayoutEffect(() => void (document.documentElement.style.colorScheme = chosen ?? ''), [chosen]);
  const isDark = chosen ? chosen === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  const other = isDark ? 'light' : 'dark';
  const choose = (): void => {
    setChosen(other);
    withStorage((storage) => storage.setItem(STORAGE_KEY, other));
  };
  return (
    <button class="button quiet" onClick={choose}>
      {isDark ? 'Light' : 'Dark'} theme
    </button>
  );
}

/** A browser may deny storage, above all to a local file. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
