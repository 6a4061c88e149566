/** A checkbox whose visible label lies elsewhere, because it holds terms that are buttons themselves. */
export function Check({ name, on, onChange }: { name: string; on: boolean; onChange(on: boolean): void }) {
  return <input type="checkbox" aria-label={name} checked={on} onChange={({ target }) => onChange(target.checked)} />;
}
