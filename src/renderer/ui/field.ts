export interface FieldProps {
  label: string;
  /** Keeps the label for screen readers only, as in a toolbar. */
  hideLabel?: boolean;
  help?: string;
  error?: string;
  disabled?: boolean;
}

/** Spread these on the control, to tie it to its label, help and error. */
export interface ControlAttributes {
  id: string;
  disabled?: boolean;
  'aria-describedby'?: string;
  'aria-invalid'?: boolean;
}

export interface Option<Value> {
  value: Value;
  label: string;
  disabled?: boolean;
}
