import { TextField } from '@mui/material';
import { useMemo } from 'react';
import type { ReactElement } from 'react';
import type { Auction } from '../../shared/auction/auction.ts';
import { packageText } from '../../shared/auction/packageText.ts';
import type { Field } from '../../shared/studies/fields.ts';
import { ParameterFields } from '../components/ParameterFields.tsx';
import type { Typed } from '../components/parameterForm.ts';
import { byBid, byName, Picker } from '../components/Picker.tsx';
import { useMechanisms } from '../rules/ruleFiles.ts';
import { pairKeys } from './questionOf.ts';
import type { FormContext } from './questionOf.ts';

interface Props {
  readonly field: Field;
  readonly context: FormContext;
  readonly typed: Typed;
  readonly onChange: (typed: Typed) => void;
}

function NamePickers({ field, context: { auction }, typed, onChange }: Props): ReactElement[] {
  const { kind, label, help } = field;
  const choices = useMemo(
    () => (kind === 'bid' ? byBid(auction.bids) : byName(auction.bidders)),
    [kind, auction],
  );
  const keys = kind === 'bidder-pair' ? pairKeys(field) : [field.key];
  return keys.map((key, index) => (
    <Picker
      key={key}
      label={keys.length > 1 ? `${label} ${index + 1}` : label}
      help={help}
      choices={choices}
      value={typed[key]}
      onChange={(id) => onChange({ ...typed, [key]: id })}
    />
  ));
}

function MechanismPicker({ field: { key, label, help }, context, typed, onChange }: Props): ReactElement {
  const chosen = typed[key] ?? context.usualMechanism;
  return (
    <Picker
      label={label}
      help={help}
      choices={useMechanisms().map(({ id, name }) => ({ id, label: name }))}
      value={chosen}
      onChange={(id) => onChange({ ...typed, [key]: id ?? chosen })}
    />
  );
}

function examplePackage({ goods }: Auction): string {
  return `Such as ${packageText(goods.slice(0, 2).map(({ name }) => [name, 1]))}.`;
}

/** The control for one field of a study's input. */
export function StudyField(props: Props): ReactElement | null {
  const { field, context, typed, onChange } = props;
  switch (field.kind) {
    case 'bidder':
    case 'bid':
    case 'bidder-pair':
      return <NamePickers {...props} />;
    case 'settings':
      return field.mechanism === undefined ? <MechanismPicker {...props} /> : null;
    case 'package':
    case 'tagged':
    case 'configurations':
      return (
        <TextField
          label={field.label}
          helperText={field.kind === 'package' ? examplePackage(context.auction) : field.help}
          value={typed[field.key] ?? ''}
          onChange={(event) => onChange({ ...typed, [field.key]: event.target.value || undefined })}
        />
      );
    default:
      return <ParameterFields parameters={[field]} typed={typed} onChange={onChange} />;
  }
}
