import { computed, type ComputedRef } from 'vue';
import { useTheme } from 'vuetify';
import { materialColour, THEME_COLOURS } from './palette.ts';

export interface Palette {
  dark: boolean;
  colours: (typeof THEME_COLOURS)['light'];
  material(index: number): string;
}

/** The current theme's colours, for what is drawn outside CSS. */
export function usePalette(): ComputedRef<Palette> {
  const theme = useTheme();
  return computed(() => {
    const { dark } = theme.current.value;
    return { dark, colours: THEME_COLOURS[dark ? 'dark' : 'light'], material: (index) => materialColour(index, dark) };
  });
}
