purpose: A holder that lowers itself and raises its waiter while preemption is disabled serves that waiter before an equal that comes later.
protocol: inheritance
clients:
  C1: {priority: 2, start: 0, steps: [lock M, suspend 1, disable preemption, priority 1, priority 2 of C3, enable preemption, unlock M]}
  C2: {priority: 2, start: 1, steps: [lock M, unlock M]}
  C3: {priority: 1, start: 0, steps: [lock M, unlock M]}
