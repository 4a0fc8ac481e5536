import type { JSX } from 'preact';

export function NameFilter(props: {
  label: string;
  value: string;
  onChange(value: string): void;
}): JSX.Element {
  const { label, value, onChange } = props;
  return (
    <input
      type="search"
      class="manifest-filter"
      placeholder={label}
      aria-label={label}
      spellcheck={false}
      value={value}
      onInput={(event) => onChange(event.currentTarget.value)}
      // GitHub's one-key shortcuts would fire, since they cannot see a field in a shadow root.
      onKeyDown={(event) => event.stopPropagation()}
    />
  );
}
