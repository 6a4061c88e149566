type Point = readonly [x: number, y: number];

/** A curve that ends in a head pointing down, or with `across` a line that points right. */
export function Arrow({ from: [x0, y0], to: [x, y], across }: { from: Point; to: Point; across?: boolean }) {
  const middle = (y0 + y) / 2;
  return (
    <g className="device-arrow">
      <path
        fill="none"
        d={across ? `M${x0} ${y0}H${x - 6}` : `M${x0} ${y0}C${x0} ${middle + 4} ${x} ${middle - 8} ${x} ${y - 6}`}
      />
      <path stroke="none" d={across ? `M${x} ${y}l-8 -4v8z` : `M${x} ${y}l-4 -8h8z`} />
    </g>
  );
}
