/** Long lines wrap and hang, so that nothing scrolls sideways. */
export function Commands({ lines }: { lines: readonly string[] }) {
  return (
    <pre className="commands">
      {lines.map((line, index) => (
        <code key={index}>{`${line}\n`}</code>
      ))}
    </pre>
  );
}
