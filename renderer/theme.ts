import { alpha, createTheme } from '@mui/material';
import type { PaletteOptions, Theme } from '@mui/material';

export const FONT = "'Inter Variable', Inter, system-ui, sans-serif";

const PALETTES: Record<'light' | 'dark', PaletteOptions> = {
  light: {
    primary: { main: '#0d5c63' },
    success: { main: '#1b6b45' },
    warning: { main: '#8a5300' },
    error: { main: '#b3261e' },
    info: { main: '#1f5b8a' },
    background: { default: '#f5f5f1', paper: '#ffffff' },
    text: { primary: '#1b2426', secondary: '#525f62' },
    divider: '#dfe2de',
  },
  dark: {
    primary: { main: '#7fd0cb' },
    success: { main: '#7ed0a2' },
    warning: { main: '#f4b942' },
    error: { main: '#ff9d94' },
    info: { main: '#8fc3ec' },
    background: { default: '#121819', paper: '#1a2224' },
    text: { primary: '#e6ecec', secondary: '#a5b3b5' },
    divider: '#2e393b',
  },
};

function gridColours({ palette }: Theme): Record<string, string> {
  const tinted = (share: number): string =>
    `color-mix(in srgb, ${palette.primary.main} ${share}%, ${palette.background.paper})`;
  return {
    '--rdg-color': palette.text.primary,
    '--rdg-background-color': palette.background.paper,
    '--rdg-header-background-color': palette.background.default,
    '--rdg-border-color': palette.divider,
    '--rdg-row-hover-background-color': tinted(4),
    '--rdg-row-selected-background-color': tinted(10),
    '--rdg-row-selected-hover-background-color': tinted(14),
    '--rdg-selection-color': palette.primary.main,
    '--rdg-checkbox-focus-color': palette.primary.main,
    '--rdg-font-size': '13px',
  };
}

export function themeFor(mode: 'light' | 'dark'): Theme {
  return createTheme({
    palette: { mode, ...PALETTES[mode] },
    shape: { borderRadius: 8 },
    typography: {
      fontFamily: FONT,
      fontSize: 13,
      h1: { fontSize: '1.25rem', fontWeight: 650, letterSpacing: '-0.015em' },
      h2: { fontSize: '0.9375rem', fontWeight: 620, letterSpacing: '-0.005em' },
      h3: { fontSize: '0.875rem', fontWeight: 600 },
      body1: { fontSize: '0.875rem' },
      body2: { fontSize: '0.8125rem' },
      caption: { fontSize: '0.75rem', lineHeight: 1.45 },
      button: { textTransform: 'none', fontWeight: 560, fontSize: '0.8125rem' },
    },
    components: {
      MuiCssBaseline: {
        styleOverrides: (theme) => ({
          'html, body, #root': { height: '100%' },
          html: { colorScheme: mode },
          '.Mui-focusVisible.MuiButtonBase-root, [tabindex]:not(.rdg *, [tabindex="-1"]):focus-visible': {
            outline: `2px solid ${theme.palette.primary.main}`,
            outlineOffset: -2,
          },
          '.MuiButton-contained.Mui-focusVisible.MuiButtonBase-root': { outlineOffset: 2 },
          '.amount': { textAlign: 'right', fontVariantNumeric: 'tabular-nums' },
          'div.rdg': {
            ...gridColours(theme),
            colorScheme: mode,
            blockSize: 'auto',
            flex: 1,
            minHeight: 0,
            border: 0,
            accentColor: theme.palette.primary.main,
          },
          '.rdg .rdg-header-row': { fontWeight: 600, color: theme.palette.text.secondary },
          '.rdg:not(:focus-within) .rdg-cell[aria-selected="true"]': { outline: 'none' },
          '.rdg input[type="checkbox"]': { inlineSize: 14, blockSize: 14 },
          '.rdg .invalid': {
            background: alpha(theme.palette.error.main, 0.1),
            color: theme.palette.error.main,
          },
          '.rdg .quiet': { color: theme.palette.text.secondary },
        }),
      },
      MuiButtonBase: { defaultProps: { disableRipple: true } },
      MuiButton: {
        defaultProps: { disableElevation: true },
        styleOverrides: { root: { whiteSpace: 'nowrap' } },
      },
      MuiIconButton: { defaultProps: { size: 'small' } },
      MuiSvgIcon: { defaultProps: { fontSize: 'small' } },
      MuiTextField: { defaultProps: { size: 'small' } },
      MuiChip: { defaultProps: { size: 'small' }, styleOverrides: { root: { fontWeight: 550 } } },
      MuiPaper: { styleOverrides: { root: { backgroundImage: 'none' } } },
      MuiTab: { styleOverrides: { root: { minHeight: 40, minWidth: 0, padding: '8px 14px' } } },
      MuiTabs: { styleOverrides: { root: { minHeight: 40 } } },
      MuiMenuItem: { defaultProps: { dense: true } },
      MuiTooltip: { defaultProps: { disableInteractive: true } },
      MuiFormHelperText: { styleOverrides: { root: { marginInline: 2 } } },
      MuiDialogTitle: { styleOverrides: { root: { fontSize: '1.0625rem', fontWeight: 620 } } },
      MuiDialogActions: { styleOverrides: { root: { padding: '12px 24px 20px' } } },
      MuiAlert: { styleOverrides: { message: { overflowWrap: 'anywhere' } } },
      MuiTable: { defaultProps: { size: 'small' } },
      MuiTableCell: {
        styleOverrides: {
          root: ({ theme }) => ({ borderColor: theme.palette.divider, fontVariantNumeric: 'tabular-nums' }),
          head: ({ theme }) => ({
            color: theme.palette.text.secondary,
            fontWeight: 600,
            whiteSpace: 'nowrap',
          }),
        },
      },
    },
  });
}
