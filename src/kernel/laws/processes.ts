/** Laws that turn operators on processes into operators on their main actions. */
import { law } from '../law';
import { PAPER } from './sources';

export const processParallel = law({
  name: 'Process parallelism',
  sentence:
    'Two processes in parallel are one process with both states, whose main actions run in parallel.',
  source: PAPER,
  states: [
    'begin state S • A end ⟦cs⟧ begin state T • B end',
    '=',
    'begin state S ∪ T • A ⟦S | cs | T⟧ B end',
  ],
  provided: [
    ['mentionsOnly', 'A', 'S'],
    ['mentionsOnly', 'B', 'T'],
  ],
});

export const processParallelCommutes = law({
  name: 'Process parallelism commutes',
  sentence: 'The order of two parallel processes does not matter.',
  states: ['P ⟦cs⟧ Q', '=', 'Q ⟦cs⟧ P'],
});

export const processHiding = law({
  name: 'Process hiding',
  sentence: 'To hide channels in a process is to hide them in its main action.',
  states: ['begin state S • A end \\ I', '=', 'begin state S • A \\ I end'],
});
