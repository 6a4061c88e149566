// The steps and the advice are a third of the core, and a first visit needs neither. The worker loads them from here.
export { machineAt, offersIn, simulate } from '../core/analysis';
export { wordBothOffers, wordMachine } from '../core/words/analysis';
export { wordOutcome } from '../core/words/steps';
