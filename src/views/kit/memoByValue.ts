import { type FunctionComponent, memo } from 'react';
import { same } from '../../core/base/same';

/**
 * Compares props by value, because each answer from the worker is a fresh copy even where nothing changed. Use it only
 * for small props.
 */
export const memoByValue = <Props extends object>(component: FunctionComponent<Props>) => memo(component, same);
