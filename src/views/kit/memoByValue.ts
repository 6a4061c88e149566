import { type FunctionComponent, memo } from 'react';
import { same } from '../../core/base/same';

/** `memo` for small props from the worker, whose every answer is a fresh copy even of what has not changed. */
export const memoByValue = <Props extends object>(component: FunctionComponent<Props>) => memo(component, same);
