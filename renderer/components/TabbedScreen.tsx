import { Box, Stack, Tab, Tabs, Typography } from '@mui/material';
import { useEffect, useId } from 'react';
import type { ReactElement, ReactNode } from 'react';

interface Props<Name extends string> {
  /** What sort of thing is shown. */
  readonly label: string;
  readonly title: string;
  readonly menu: ReactNode;
  /** At the far end of the title's line. */
  readonly actions: ReactNode;
  /** Under the tabs, whichever is open. */
  readonly alerts: ReactNode;
  readonly tabs: readonly Name[];
  readonly tab: Name;
  readonly onTab: (tab: Name) => void;
  readonly children: ReactNode;
}

export function TabbedScreen<Name extends string>({
  label,
  title,
  menu,
  actions,
  alerts,
  tabs,
  tab,
  onTab,
  children,
}: Props<Name>): ReactElement {
  const prefix = useId();
  // When what had the focus has left the screen, the open tab takes it, and Tab goes on from there.
  useEffect(() => {
    if (document.activeElement === document.body) document.getElementById(prefix + tab)?.focus();
  }, [prefix, tab]);
  return (
    <>
      <Box sx={{ px: 2, pt: 1.25, borderBottom: 1, borderColor: 'divider' }}>
        <Stack direction="row" spacing={1} sx={{ alignItems: 'center', pl: 0.5 }}>
          <Typography variant="h1" noWrap title={title}>
            {title}
          </Typography>
          {menu}
          <Box sx={{ flex: 1 }} />
          {actions}
        </Stack>
        <Tabs value={tab} aria-label={label} onChange={(_, next: Name) => onTab(next)}>
          {tabs.map((name) => (
            <Tab key={name} value={name} label={name} id={prefix + name} />
          ))}
        </Tabs>
      </Box>
      {alerts}
      <Stack
        role="tabpanel"
        aria-labelledby={prefix + tab}
        sx={{ flex: 1, minHeight: 0, overflow: 'auto', p: 2 }}
      >
        {children}
      </Stack>
    </>
  );
}
