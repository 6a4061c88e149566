// Light or dark. The page follows the system until the user chooses, and the choice lasts as long as the tab.
import { create } from 'zustand';
import { tabStorage } from './storage';

const KEY = 'pageframe.theme';
const THEMES = ['light', 'dark'] as const;
type Theme = (typeof THEMES)[number];

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
let chosen = THEMES.find((theme) => theme === tabStorage.read(KEY));

const themeNow = (): Theme => chosen ?? (systemIsDark.matches ? 'dark' : 'light');

/** The theme on screen. */
export const useTheme = create(themeNow);

function apply(): void {
  document.documentElement.style.colorScheme = chosen ?? '';
  useTheme.setState(themeNow(), true);
}

export function switchTheme(): void {
  chosen = themeNow() === 'dark' ? 'light' : 'dark';
  tabStorage.write(KEY, chosen);
  apply();
}

systemIsDark.addEventListener('change', apply);
apply();
