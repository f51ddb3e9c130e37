import { createVuetify } from 'vuetify';
import { aliases, mdi } from 'vuetify/iconsets/mdi-svg';
import { THEME_COLOURS } from '../shared/palette.ts';

const field = { variant: 'outlined', density: 'compact', hideDetails: 'auto', color: 'primary' };
const toggle = { density: 'compact', hideDetails: 'auto', color: 'primary' };
// Secondary text keeps a contrast of 4.5:1 on every surface.
const variables = { 'high-emphasis-opacity': 1, 'medium-emphasis-opacity': 0.74 };

export const vuetify = createVuetify({
  icons: { defaultSet: 'mdi', aliases, sets: { mdi } },
  theme: {
    defaultTheme: 'system',
    themes: {
      light: { colors: THEME_COLOURS.light, variables },
      dark: { colors: THEME_COLOURS.dark, variables },
    },
  },
  defaults: {
    global: { ripple: false },
    VAlert: { variant: 'tonal', density: 'compact', rounded: 'lg' },
    VAutocomplete: field,
    VBtn: { variant: 'flat' },
    VBtnToggle: { density: 'compact', variant: 'outlined', divided: true, color: 'primary', rounded: 'lg' },
    VCard: { variant: 'flat', border: true, rounded: 'lg' },
    VCheckbox: toggle,
    VChip: { size: 'small' },
    VCombobox: field,
    VList: { density: 'compact' },
    VMenu: { offset: 4, VList: { border: true, rounded: 'lg', prependGap: 12 } },
    VNumberInput: field,
    VRadioGroup: toggle,
    VSelect: field,
    VSlider: toggle,
    VSwitch: toggle,
    VTable: { density: 'compact' },
    VTabs: { density: 'compact', color: 'primary' },
    VTextField: { ...field, autocomplete: 'off', spellcheck: false },
    VTextarea: field,
    VTooltip: { location: 'bottom', openDelay: 400, maxWidth: 320, eager: false },
  },
});
