/** Why an entry was refused. It can hold the user's text, so it is never `Prose`. */
export function Refusal({ id, text }: { id?: string; text: string | undefined }) {
  if (!text) return null;
  return (
    <p id={id} className="refusal error small" role="alert">
      {text}
    </p>
  );
}
