import { Refusal } from './Refusal';
import { type Quantity, useQuantityField } from './useField';

/** An input for an address, size or count, followed by its refusal. For another layout, use `useQuantityField`. */
export function QuantityField(props: Quantity) {
  const { input, refusal, refusalId } = useQuantityField(props);
  return (
    <>
      <input className="mono" aria-label={props.name} {...input} />
      <Refusal id={refusalId} text={refusal} />
    </>
  );
}
