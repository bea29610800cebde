purpose: Tasks that woke while preemption was disabled boost a holder, which lowers one of them, serves the other, and then boosts a third.
protocol: inheritance
clients:
  C1: {priority: 4, start: 2, steps: [lock M2, unlock M2]}
  C2: {priority: 2, start: 1, steps: [lock M2, disable preemption, run 1, enable preemption, priority 1 of C1, unlock M2, priority 3, lock M1, unlock M1]}
  C3: {priority: 1, start: 0, steps: [lock M1, suspend 1, unlock M1]}
  C4: {priority: 2, start: 3, steps: [run 1]}
  C5: {priority: 4, start: 2, steps: [run 1]}
  C6: {priority: 4, start: 2, steps: [lock M2, unlock M2]}
